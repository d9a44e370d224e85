! Linear algebra and integration from Fortran, whose matrices go column by column.
program matrices
  use, intrinsic :: iso_c_binding, only: c_null_char, c_size_t
  use alias
  implicit none
  type(interval) :: a(2, 2), b(2), x(2), integral(1)
  type(interval) :: jacobian(3, 2), constant(2, 3)
  type(interval), parameter :: wide = interval(-9d0, 9)
  double precision :: point(2), inverse(2, 2), residuals(2)
  integer :: outcome(1), status
  type(context) :: problem

  a(1, :) = [1, 2]
  a(2, :) = [3, 4]
  b = [5, 11]
  if (alias_linear_solve(a, b, x) /= ALIAS_MATRIX_REGULAR) error stop 'not solved'
  call expect_solution('of a matrix')
  if (alias_linear_solve([transpose(a)], 2_c_size_t, b, x) /= ALIAS_MATRIX_REGULAR) error stop 'not solved'
  call expect_solution('of rows as C stores them')
  if (alias_linear_solve(a(:, :1), b, x) /= ALIAS_ERROR_SIZE) error stop 'a wrong shape was taken'

  x = wide
  status = alias_narrow_linear(x, reshape([1d0, 3d0, 2d0, 4d0], [2, 2]), b, 2_c_size_t, outcome)
  call expect_solution('by linear programming')
  x = wide
  inverse = reshape([-2d0, 1.5d0, 1d0, -0.5d0], [2, 2])
  status = alias_interval_newton_step(x, -b, a, inverse, outcome)
  call expect_solution('by a Newton step')
  status = alias_determinant_from_minors(a, 1_c_size_t, a(2, :), ALIAS_DETERMINANT_QUICK, x)
  if (.not. is_subset(x(1), interval(-2, -2)) .or. is_empty(x(1))) error stop 'wrong determinant'
  ! The first row runs from (1, 2) to (3, 4), and so is never a multiple of the second, (1, 0).
  jacobian(:2, :) = a
  jacobian(3, :) = [1, 0]
  if (alias_row_hull_regularity(jacobian, [2_c_size_t, 1_c_size_t]) /= ALIAS_MATRIX_REGULAR) error stop 'not regular'

  call problem%create()
  call problem%read_string('Variables x; y; Constraints x + 2*y = 5; 3*x + 4*y = 11; end')
  point = 0
  status = alias_newton(problem%handle, point, 1d-9, 1, [wide, wide], inverse, residuals, outcome)
  if (any(abs(point - [1, 2]) > 1d-9)) error stop 'wrong iterate'
  x = wide
  inverse = 0
  status = alias_interval_newton(problem%handle, x, ALIAS_INVERT_MIDDLE, inverse, outcome)
  if (abs(inverse(2, 1) - 1.5d0) > 1d-9) error stop 'wrong preconditioner'

  call problem%read_string('Constants c[2][3] = ((1, 2, 3); (4, 5, 6)); Variables x; y; Constraints x = 0; y = 0; 7*x = y; end')
  status = alias_evaluate_jacobian(problem%handle, 1, [wide, wide], jacobian)
  if (.not. all(holds(jacobian(3, :), [7d0, -1d0]))) error stop 'wrong Jacobian'
  status = alias_get_parameter(problem%handle, 'c' // c_null_char, constant)
  if (.not. all(holds(constant(1, :), [1d0, 2d0, 3d0]))) error stop 'wrong constant'
  status = alias_set_intervals(problem%handle, 'ALIAS_Initial_Box' // c_null_char, a)
  status = alias_get_intervals(problem%handle, 'ALIAS_Initial_Box' // c_null_char, x, 2_c_size_t)
  if (.not. all(holds(x, [1d0, 2d0]))) error stop 'wrong first row'
  call problem%set('ALIAS_Initial_Box', constant, status)
  if (status /= ALIAS_ERROR_SIZE) error stop 'boxes in columns were taken for rows'

  call problem%create()
  call problem%read_string('Variables t in [0, pi]; Minimize sin(t); end')
  if (alias_integrate(problem%handle, 0_c_size_t, 1d-12, integral) /= 1) error stop 'not integrated'
  if (.not. holds(integral(1), 2d0)) error stop 'wrong integral'
  call problem%read_string('Variables t in [0, pi]; Minimize sin(t); Constraints t <= 1; end')
  if (alias_integrate(problem%handle, 0_c_size_t, 1d-12, integral) /= ALIAS_ERROR_FUNCTION_TYPE) error stop 'not refused'
  call problem%free()

contains

  subroutine expect_solution(how)
    character(*), intent(in) :: how
    if (all(holds(x, [1d0, 2d0]) .and. width(x) < 1d-9)) return
    print *, 'wrong solution ', how, x
    error stop
  end subroutine
end program
