! Lets the library call ordinary Fortran procedures. Internal: programs use the module alias.
module alias_callbacks
  use, intrinsic :: iso_c_binding, only: c_f_pointer, c_int, c_ptr
  use alias_c, only: alias_function_count, alias_progress, alias_variable_count, interval
  implicit none
  private
  public :: callbacks, call_function, call_jacobian, call_hessian, call_simplification, call_bisection, call_progress
  public :: function_procedure, jacobian_procedure, hessian_procedure, simplification_procedure
  public :: bisection_procedure, progress_procedure

  abstract interface
    ! Encloses every function over the box x.
    subroutine function_procedure(x, values)
      import
      type(interval), intent(in) :: x(:)
      type(interval), intent(out) :: values(:)
    end subroutine

    ! Encloses the derivative of function i in variable j, in jacobian(i, j). The entries arrive as zeros.
    subroutine jacobian_procedure(x, jacobian)
      import
      type(interval), intent(in) :: x(:)
      type(interval), intent(inout) :: jacobian(:, :)
    end subroutine

    ! Encloses the second derivative of function i in variables j and k, in hessian(j, k). The entries arrive as zeros.
    subroutine hessian_procedure(i, x, hessian)
      import
      integer, intent(in) :: i
      type(interval), intent(in) :: x(:)
      type(interval), intent(inout) :: hessian(:, :)
    end subroutine

    ! Narrows x without losing a solution. The verdict arrives as 0, and may become ALIAS_SIMP_DISCARD or ALIAS_SIMP_ROOT.
    subroutine simplification_procedure(x, verdict)
      import
      type(interval), intent(inout) :: x(:)
      integer, intent(inout) :: verdict
    end subroutine

    ! The variable to split when Single_Bisection is 20, counted from 1.
    integer function bisection_procedure(x)
      import
      type(interval), intent(in) :: x(:)
    end function

    ! Whether the search should go on.
    logical function progress_procedure(progress)
      import
      type(alias_progress), intent(in) :: progress
    end function
  end interface

  ! The user data of every callback of one context.
  type :: callbacks
    type(c_ptr) :: handle
    ! What the callbacks return to the library.
    integer(c_int) :: status = 0
    procedure(function_procedure), pointer, nopass :: values => null()
    procedure(jacobian_procedure), pointer, nopass :: jacobian => null()
    procedure(hessian_procedure), pointer, nopass :: hessian => null()
    procedure(simplification_procedure), pointer, nopass :: simplification => null()
    procedure(bisection_procedure), pointer, nopass :: bisection => null()
    procedure(progress_procedure), pointer, nopass :: progress => null()
  contains
    procedure :: variables => variable_count, functions => function_count
  end type

contains

  ! Asked each time, because the system may have been replaced through alias_c.
  integer function variable_count(self)
    class(callbacks), intent(in) :: self
    variable_count = alias_variable_count(self%handle)
  end function

  integer function function_count(self)
    class(callbacks), intent(in) :: self
    function_count = alias_function_count(self%handle)
  end function

  ! These are all recursive, because a callback may run a solver on another context.

  recursive integer(c_int) function call_function(data, first, last, x, values) bind(c, name='')
    type(c_ptr), value :: data
    integer(c_int), value :: first, last
    type(interval), intent(in) :: x(*)
    type(interval), intent(out) :: values(*)
    type(callbacks), pointer :: user
    call c_f_pointer(data, user)
    ! There is room for all functions, whichever are asked for.
    if (first <= last) call user%values(x(:user%variables()), values(:user%functions()))
    call_function = user%status
  end function

  recursive integer(c_int) function call_jacobian(data, x, entries) bind(c, name='')
    type(c_ptr), value :: data
    type(interval), intent(in) :: x(*)
    type(interval), intent(inout) :: entries(*)
    type(callbacks), pointer :: user
    call c_f_pointer(data, user)
    call_jacobian = fill_rows(user, user%variables(), user%functions(), x, entries)
  end function

  recursive integer function fill_rows(user, variables, functions, x, rows) result(status)
    type(callbacks), pointer :: user
    integer, intent(in) :: variables, functions
    type(interval), intent(in) :: x(variables)
    type(interval), intent(inout) :: rows(variables, functions)
    type(interval), allocatable :: jacobian(:, :)
    allocate (jacobian(functions, variables), source=interval(0, 0), stat=status)
    if (status /= 0) return
    call user%jacobian(x, jacobian)
    rows = transpose(jacobian)
    status = user%status
  end function

  recursive integer(c_int) function call_hessian(data, first, last, x, entries) bind(c, name='')
    type(c_ptr), value :: data, entries
    integer(c_int), value :: first, last
    type(interval), intent(in) :: x(*)
    type(callbacks), pointer :: user
    type(interval), pointer :: hessians(:, :, :)
    integer :: i
    call c_f_pointer(data, user)
    call c_f_pointer(entries, hessians, [user%variables(), user%variables(), user%functions()])
    ! A Hessian is symmetric, so the order of its entries does not matter.
    do i = first + 1, last + 1
      call user%hessian(i, x(:user%variables()), hessians(:, :, i))
    end do
    call_hessian = user%status
  end function

  recursive integer(c_int) function call_simplification(data, x, verdict) bind(c, name='')
    type(c_ptr), value :: data
    type(interval), intent(inout) :: x(*)
    integer(c_int), intent(inout) :: verdict
    type(callbacks), pointer :: user
    call c_f_pointer(data, user)
    call user%simplification(x(:user%variables()), verdict)
    call_simplification = user%status
  end function

  recursive integer(c_int) function call_bisection(data, x, variable) bind(c, name='')
    type(c_ptr), value :: data
    type(interval), intent(in) :: x(*)
    integer(c_int), intent(out) :: variable
    type(callbacks), pointer :: user
    call c_f_pointer(data, user)
    variable = user%bisection(x(:user%variables())) - 1
    call_bisection = user%status
  end function

  recursive integer(c_int) function call_progress(data, progress) bind(c, name='')
    type(c_ptr), value :: data
    type(alias_progress), intent(in) :: progress
    type(callbacks), pointer :: user
    call c_f_pointer(data, user)
    call_progress = 1
    if (user%progress(progress)) call_progress = user%status
  end function
end module
