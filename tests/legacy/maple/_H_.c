INTERVAL_MATRIX H(int l1,int l2,INTERVAL_VECTOR & v_IS)
{
INTERVAL_MATRIX V(4,2);
INTERVAL U;
if(l1<=1 && l2>=1)
  {
  V(1,1)=1./3.;V(1,2)=0;V(2,1)=0;
  V(2,2)=-1./36.*Sin(1./6.*BiasPi*v_IS(2))*Power(BiasPi,2);
  }
if(l1<=2 && l2>=2)
  {
  U=Power(v_IS(1),3);
  if(0<=U){V(3,1)=INTERVAL(-1.e30,1.e30);ALIAS_ChangeH=1;}
  else V(3,1)=6/U;
  V(3,2)=0;V(4,1)=0;V(4,2)=-6*v_IS(2);
  }
return V;
}
