! Linear algebra and integration from Fortran, whose matrices go column by column.
program matrices
  use, intrinsic :: iso_c_binding, only: c_size_t
  use alias
  implicit none
  type(interval) :: a(2, 2), b(2), x(2), integral(1)
  type(context) :: problem

  a(1, :) = [1, 2]
  a(2, :) = [3, 4]
  b = [5, 11]
  a = transpose(a)
  if (alias_linear_solve(a, 2_c_size_t, b, x) /= ALIAS_MATRIX_REGULAR) error stop 'not solved'
  if (.not. all(holds(x, [1d0, 2d0]) .and. width(x) < 1d-14)) error stop 'wrong solution'

  call problem%create()
  call problem%read_string('Variables t in [0, pi]; Minimize sin(t); end')
  if (alias_integrate(problem%handle, 0_c_size_t, 1d-12, integral) /= 1) error stop 'not integrated'
  if (.not. holds(integral(1), 2d0)) error stop 'wrong integral'
  call problem%read_string('Variables t in [0, pi]; Minimize sin(t); Constraints t <= 1; end')
  if (alias_integrate(problem%handle, 0_c_size_t, 1d-12, integral) /= ALIAS_ERROR_FUNCTION_TYPE) error stop 'not refused'
  call problem%free()
end program
