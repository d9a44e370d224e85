INTERVAL_MATRIX J(int l1,int l2,INTERVAL_VECTOR & v_IS)
{
INTERVAL_MATRIX V(2,2);
INTERVAL U;
if(l1==1 && l2==1){V(1,1)=1./3.*v_IS(1);return V;}
if(l1==1 && l2==2){V(1,2)=1./6.*Cos(1./6.*BiasPi*v_IS(2))*BiasPi;return V;}
if(l1==2 && l2==1)
  {
  U=Sqr(v_IS(1));
  if(0<=U){V(2,1)=INTERVAL(-1.e30,1.e30);ALIAS_ChangeJ=1;}
  else V(2,1)=-3/U;
  return V;
  }
if(l1==2 && l2==2){V(2,2)=-3*Sqr(v_IS(2));return V;}
abort();
}
