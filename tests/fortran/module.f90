! The module alias, used as a Fortran program would, with floating-point traps enabled by the compiler.
module problems
  use alias
  implicit none
  ! The context being solved, for the callbacks that look at it.
  type(context) :: ctx
  integer :: calls = 0

contains

  subroutine check(condition, what)
    logical, intent(in) :: condition
    character(*), intent(in) :: what
    if (condition) return
    print '(4a)', 'FAILED: ', what, '; last message: ', ctx%message()
    error stop
  end subroutine

  ! Exact comparison, written so that the compiler does not warn of it.
  elemental logical function equals(x, lo, hi)
    type(interval), intent(in) :: x
    double precision, intent(in) :: lo, hi
    equals = is_subset(x, interval(lo, hi)) .and. is_subset(interval(lo, hi), x)
  end function

  ! Whether the last search found exactly this point.
  logical function found_only(point)
    double precision, intent(in) :: point(:)
    associate (boxes => ctx%solutions())
      found_only = all(shape(boxes) == [size(point), 1])
      if (found_only) found_only = all(holds(boxes(:, 1), point) .and. width(boxes(:, 1)) < 0.1d0)
    end associate
  end function

  ! Two equations with the root (2, 3), then an inequality. The Jacobian is neither square nor symmetric.
  subroutine system(x, f)
    type(interval), intent(in) :: x(:)
    type(interval), intent(out) :: f(:)
    f = [x(1)**2 - 4, x(1)*x(2) - 6, x(2) - 1]
  end subroutine

  ! Fails on a call that brings the count to 0.
  subroutine counted_system(x, f)
    type(interval), intent(in) :: x(:)
    type(interval), intent(out) :: f(:)
    call system(x, f)
    calls = calls + 1
    if (calls == 0) call ctx%fail()
  end subroutine

  subroutine branching_system(x, f)
    type(interval), intent(in) :: x(:)
    type(interval), intent(out) :: f(:)
    call system(x, f)
    if (x(2)%lo > 4) f(3) = hull(f(3), interval(0, 0))
  end subroutine

  subroutine system_jacobian(x, j)
    type(interval), intent(in) :: x(:)
    type(interval), intent(inout) :: j(:, :)
    call check(all(shape(j) == [3, 2]) .and. all(equals(j, 0d0, 0d0)), 'the Jacobian arrives as 3 by 2 zeros')
    j(1, 1) = 2*x(1)
    j(2, :) = [x(2), x(1)]
    j(3, 2) = 1
  end subroutine

  subroutine system_hessian(i, x, h)
    integer, intent(in) :: i
    type(interval), intent(in) :: x(:)
    type(interval), intent(inout) :: h(:, :)
    call check(size(x) == 2 .and. i >= 1 .and. i <= 3, 'functions count from 1')
    calls = calls + 1
    if (i == 1) h(1, 1) = 2
    if (i == 2) h(1, 2) = 1
    if (i == 2) h(2, 1) = 1
  end subroutine

  subroutine define_system()
    call ctx%create()
    call ctx%set_function(2, 3, system)
    call ctx%set_jacobian(system_jacobian)
    call ctx%set('ALIAS_Type_Eq', [0, 0, 1])
    call ctx%set_domain([interval(-5, 5.5d0), interval(-5, 5.5d0)])
    ctx%fields%epsilon = 1d-3
    ctx%fields%Dist = 0.1d0
    calls = 0
  end subroutine

  subroutine failing(x, f)
    type(interval), intent(in) :: x(:)
    type(interval), intent(out) :: f(:)
    call system(x, f)
    call ctx%fail()
  end subroutine

  ! Solves for the right-hand side on another context, through the same glue.
  subroutine nesting(x, f)
    type(interval), intent(in) :: x(:)
    type(interval), intent(out) :: f(:)
    type(context) :: inner
    call inner%create()
    call inner%set_function(2, 3, system)
    call inner%set_jacobian(system_jacobian)
    call inner%set('ALIAS_Type_Eq', [0, 0, 1])
    call inner%set_domain([interval(1, 2.5d0), interval(2, 3.5d0)])
    call check(inner%solve() == 1, 'a nested solve')
    associate (root => inner%solutions())
      f = x - root(2, 1)
    end associate
    call inner%free()
  end subroutine

  integer function wider_variable(x)
    type(interval), intent(in) :: x(:)
    calls = calls + 1
    wider_variable = maxloc(width(x), 1)
  end function

  subroutine discard_all(x, verdict)
    type(interval), intent(inout) :: x(:)
    integer, intent(inout) :: verdict
    if (size(x) == 2) verdict = ALIAS_SIMP_DISCARD
  end subroutine

  logical function never(progress)
    type(alias_progress), intent(in) :: progress
    never = progress%boxes < 0
  end function
end module

program module_test
  use problems
  implicit none

  call arithmetic()
  call traps_do_not_fire()
  call fields()
  call procedures()
  call tracing()
  call failures()
  call text()
  call optimisation()
  call ctx%free()

contains

  subroutine arithmetic()
    type(interval) :: x, pair(2)
    integer :: stat
    x = interval(1, 4)
    call check(equals(2*x - 1, 1d0, 7d0) .and. equals(1/x + 0.5d0, 0.75d0, 1.5d0), 'operators with numbers')
    call check(equals((x - 2)**2, 0d0, 4d0) .and. equals(x**0.5d0, 1d0, 2d0) .and. equals(-x, -4d0, -1d0), 'powers')
    call check(equals(max(x, 2), 2d0, 4d0) .and. equals(ceiling(x/3), 1d0, 2d0), 'intrinsics')
    call check(floor(sqrt(17d0)) == 4 .and. max(1, 2, 3) == 3 .and. sum([1, 2]) == 3, 'the intrinsics remain')
    pair = [4, 9]
    call check(all(equals(sqrt(pair), [2d0, 3d0], [2d0, 3d0])), 'elemental functions')
    call check(equals(sum(pair), 13d0, 13d0) .and. equals(dot_product(pair, pair), 97d0, 97d0), 'reductions')
    call check(equals(decimal('1d-1'), nearest(0.1d0, -1d0), 0.1d0), 'decimals')
    x = decimal('one', stat)
    call check(stat == ALIAS_ERROR_SYNTAX .and. holds(x, 1d300), 'a bad decimal')
  end subroutine

  subroutine traps_do_not_fire()
    type(interval) :: unbounded
    unbounded = 1/interval(0, 1)
    call check(unbounded%hi > huge(1d0), 'division by zero')
    call check(equals(0*unbounded, 0d0, 0d0) .and. is_empty(sqrt(interval(-2, -1))), 'invalid operations')
    call check(.not. is_empty(exp(interval(0, 1000))*1d300), 'overflow')
    call ctx%create()
    call ctx%read_string('Variables x in [-oo, oo]; Constraints exp(x)/x + ln(x) = exp(1); end')
    call check(ctx%solve() >= 1, 'a search over a pole and infinite bounds')
  end subroutine

  subroutine fields()
    integer, allocatable :: order(:)
    double precision, allocatable :: widths(:)
    type(interval), allocatable :: domain(:)
    call define_system()
    call ctx%set('ALIAS_Use3B', 2)
    call ctx%set('epsilonf', 0.25d0)
    call ctx%set('ALIAS_Allow_Storage  ', '1')
    call check(ctx%fields%ALIAS_Use3B == 2 .and. ctx%fields%ALIAS_Allow_Storage == 1, 'integer fields')
    call check(nint(4*ctx%fields%epsilonf) == 1, 'real fields')
    call ctx%set('ALIAS_Order_Bisection', reshape([1, 2, 2, 1, 0, 0], [2, 3]))
    call ctx%get('ALIAS_Order_Bisection', order)
    call check(all(order == [1, 2, 0, 2, 1, 0]), 'a matrix keeps its rows')
    call ctx%set('ALIAS_Delta3B', [1d0, 2d0])
    call ctx%get('ALIAS_Delta3B', widths)
    call ctx%get('ALIAS_Init_Domain', domain)
    call check(all(nint(widths) == [1, 2]) .and. size(domain) == 2 .and. all(equals(domain, -5d0, 5.5d0)), 'arrays')
  end subroutine

  subroutine procedures()
    call define_system()
    call check(ctx%solve() == 1, 'the certified solver')
    call check(all([found_only([2d0, 3d0]), ctx%kinds() == ALIAS_KIND_PROVED]), 'its root')
    call check(all([ctx%ending() == ALIAS_ENDING_COMPLETE, size(ctx%pending()) == 0]), 'its ending')

    call ctx%set_hessian(system_hessian)
    call check(ctx%solve(alias_solve_hessian) == 1, 'the solver with Hessians')
    call check(all(abs(mid([ctx%solutions()]) - [2, 3]) < 1d-2) .and. calls > 0, 'its root')

    call define_system()
    call ctx%set_bisection(wider_variable)
    ctx%fields%Single_Bisection = 20
    call check(ctx%solve(alias_solve_general) == 1, 'the general solver')
    call check(all(abs(mid([ctx%solutions()]) - [2, 3]) < 1d-2) .and. calls > 0, 'its root')
    call ctx%set_simplification(discard_all)
    call check(ctx%solve(alias_solve_general) == 0, 'simplification')

    call ctx%create()
    call ctx%set_function(1, 1, nesting)
    call ctx%set_domain([interval(0, 7)])
    ctx%fields%epsilon = 0.05d0
    call check(ctx%solve(alias_solve_general) == 1, 'the outer solve')
    call check(found_only([3d0]), 'its root')
  end subroutine

  subroutine tracing()
    integer :: stat
    call define_system()
    call ctx%check_derivatives(1)
    call ctx%trace()
    call check(ctx%solve(alias_solve_hessian) == 1, 'a traced system needs no Hessian')
    call check(found_only([2d0, 3d0]), 'the root of a traced system')
    call ctx%write_file('/no/such/folder/system.bch', stat)
    call check(stat == ALIAS_ERROR_IO, 'a file that cannot be written')
    calls = 0
    call ctx%set_function(2, 3, counted_system)
    call ctx%trace()
    calls = -1
    call check(ctx%solve() == ALIAS_ERROR_CALLBACK, 'a traced function is called again, and may fail')
    call ctx%write_file('/no/such/folder/system.bch', stat)
    call check(stat == ALIAS_ERROR_IO, 'its failure does not linger')
    call ctx%detach_function()
    calls = 0
    call check(ctx%solve() == 1, 'the formulas outlive the function')
    call check(calls == 0, 'a detached function is not called')
    call define_system()
    call ctx%set_function(2, 3, branching_system)
    call ctx%trace(stat)
    call check(stat == ALIAS_ERROR_NO_FORMULA .and. index(ctx%message(), 'function 2 ') > 0, 'a branch on a bound')
    call check(ctx%solve() == 1, 'the callbacks serve after a refusal')
  end subroutine

  subroutine failures()
    type(context) :: never_created
    integer :: stat
    call define_system()
    call ctx%set('no_such_field', 1, stat)
    call check(stat == ALIAS_ERROR_UNKNOWN_FIELD .and. index(ctx%message(), 'no_such_field') > 0, 'stat')
    call check(ctx%solve() == 1, 'a failure that stat took is forgotten')
    call ctx%set('misspelt', 1)
    call ctx%set_domain([interval(2, 1)])
    call check(ctx%solve() == ALIAS_ERROR_UNKNOWN_FIELD, 'without stat, the next solve reports the first failure')
    call check(index(ctx%message(), 'misspelt') > 0, 'with its cause')

    call ctx%set_function(2, 3, failing)
    call check(ctx%solve() == ALIAS_ERROR_CALLBACK, 'a failing callback')
    call ctx%set_function(2, 3, system)
    call ctx%set_progress(never)
    call check(ctx%solve() == ALIAS_ERROR_CANCELLED, 'cancelling')
    call check(all(shape(ctx%pending()) == [2, 1]), 'the domain is pending')

    call never_created%set_function(2, 3, system)
    call check(never_created%solve() == ALIAS_ERROR_NULL, 'a context that was never created')
    call check(size(never_created%solutions()) == 0, 'has no solutions')
    call never_created%free()
  end subroutine

  subroutine text()
    integer :: stat
    call ctx%create()
    call ctx%read_string('Constants c = 1; Variables x; Constraints x = 2; end')
    call ctx%set_parameter('c', '2')
    call check(all([ctx%warning_count() == 1, index(ctx%warning(1), 'nothing uses') > 0]), 'a warning')
    call ctx%read_string('Constants r = 4; Variables x in [0, 10]; y in [0, 10]; Constraints x^2 = r; y = 1; end')
    call check(all([ctx%variable_name(2) == 'y', ctx%variable_name(3) == '']), 'names count from 1')
    call check(ctx%solve() == 1, 'a text system')
    call check(found_only([2d0, 1d0]), 'its root')
    call ctx%set_parameter('r', interval(9, 9))
    call check(ctx%solve() == 1, 'a parameter')
    call check(found_only([3d0, 1d0]), 'its root')
    call ctx%set_parameter('r', '5*5')
    call check(ctx%solve() == 1, 'a parameter as text')
    call check(found_only([5d0, 1d0]), 'its root')
    call ctx%read_string('Variables x in [-9, 9]; y in [0, 1]; Constraints x = y/64; end')
    call check(ctx%solve() > 1, 'a curve')
    call check(all([ctx%solution_exists(1), size(ctx%free_variables(1)) == 1]), 'its pieces')
    call ctx%read_file('no such file', stat)
    call check(stat == ALIAS_ERROR_IO, 'a missing file')
  end subroutine

  subroutine optimisation()
    call ctx%create()
    call ctx%read_string('Variables x in [-5, 5]; Minimize (x - 2)^2 + 3; Constraints x <= 4; end')
    call check(all([size(ctx%optimum_point()) == 0, holds(ctx%optimum(), -1d300)]), 'nothing is known before a search')
    call check(ctx%solve(alias_optimize) == ALIAS_VERDICT_OPTIMAL, 'the certified optimiser')
    call check(all([holds(ctx%optimum(), 3d0), width(ctx%optimum()) < 1d-2]), 'its optimum')
    call check(all([size(ctx%optimum_point()) == 1, abs(mid(ctx%optimum_point()) - 2) < 0.1d0]), 'its point')
    call ctx%set('all_optima', 1)
    call check(ctx%solve(alias_optimize) == ALIAS_VERDICT_OPTIMAL, 'the optimiser with a cover')
    call check(count(holds(ctx%optimum_cover(), 2d0)) == 1, 'its cover')
  end subroutine
end program
