! Stands in for a compiler that reads half of a returned interval from the wrong place.
function alias_neg(x) bind(c)
  use alias_c, only: interval
  implicit none
  type(interval), value :: x
  type(interval) :: alias_neg
  alias_neg = interval(-x%hi, 0)
end function

program misread
  use alias, only: context
  implicit none
  type(context) :: ctx
  call ctx%create()
end program
