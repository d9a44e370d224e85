/* x^2/6 + sin(pi y/6) - 2 = 0, 3/x - y^3 = 0 */
INTERVAL_VECTOR F(int l1,int l2,INTERVAL_VECTOR & v_IS)
{
INTERVAL_VECTOR V(2);
INTERVAL U;
if(l1<=1 && l2>=1)V(1)=-2+Sin(1./6.*BiasPi*v_IS(2))+1./6.*Power(v_IS(1),2);
if(l1<=2 && l2>=2)
  {
  U=v_IS(1);
  if(0<=U){V(2)=INTERVAL(-1.e8,1.e8);ALIAS_ChangeF=1;}
  else V(2)=3/U-Power(v_IS(2),3);
  }
return V;
}
