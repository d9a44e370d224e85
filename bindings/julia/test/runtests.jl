using Alias
using Alias: LibAlias
using Test

holds(box, point) = all(point .∈ box)

function square_root_of(number)
    context = Context()
    set_function!(x -> [x[1]^2 - number], context, 1, 1)
    set_jacobian!(x -> fill(2 * x[1], 1, 1), context)
    return set_domain!(context, [Interval(0, 10)])
end

@testset "arithmetic" begin
    x = Interval(1, 4)
    @test 2x - 1 == Interval(1, 7)
    @test sqrt(x) == Interval(1, 2)
    @test (x - 2)^2 == Interval(0, 4)
    @test x^-1 == Interval(0.25, 1)
    @test isempty(log(-x))
    @test hypot(Interval(-3, 3), 4) == hypot(4, Interval(-3, 3)) == Interval(4, 5)
    @test all(sincos(2.0) .∈ sincos(Interval(2)))
    @test 1 // 3 in Interval(1 // 3)
    @test Interval(pi) == LibAlias.alias_pi()
    @test decimal("0.1") == Interval(prevfloat(0.1), 0.1)
    @test_throws AliasError decimal("one")
end

@testset "arrays" begin
    x = Interval(1, 2)
    v = [x, Interval(3)]
    @test v' * v == transpose(v) * v == Interval(10, 13)
    @test x * v == v * x == [Interval(1, 4), Interval(3, 6)]
    @test [2, 4] / x == [Interval(1, 2), Interval(2, 4)]
    @test [1 2; 0 -1] * v == [Interval(7, 8), Interval(-3)]

    # Rounded factors of these matrices would give intervals that miss the solution.
    for matrix in ([1001 1000; 1000 999], [1001.0 1000; 1000 999], [1001.0 1000 0; 1000 999 0])
        @test_throws MethodError matrix \ v
        @test_throws MethodError v' / matrix'
    end
end

@testset "fields" begin
    context = Context(epsilon = 0.5, ALIAS_Use3B = 1)
    context[:ALIAS_Delta3B] = [0.25, 1]
    context[:ALIAS_Order_Bisection] = [1 2 0; 2 1 0]
    context[:ALIAS_ND_File] = "boxes"
    @test (context[:epsilon], context[:ALIAS_Use3B], context[:ALIAS_ND_File]) == (0.5, 1, "boxes")
    @test context[:ALIAS_Delta3B] == [0.25, 1]
    @test context[:ALIAS_Order_Bisection] == [1, 2, 0, 2, 1, 0]
    @test_throws AliasError context[:no_such_field]
    @test_throws ArgumentError deepcopy(context)
    close(context)
    @test_throws AliasError context[:epsilon]
end

@testset "closures" begin
    found = only(solve!(square_root_of(9)))
    @test found.kind == :proved && holds(found.box, [3])

    context = square_root_of(9)
    set_progress!(_ -> false, context)
    @test_throws AliasError solve!(context)
    @test ending(context) == :cancelled && !isempty(pending(context))

    context = square_root_of(9)
    set_function!(_ -> throw(DomainError(0)), context, 1, 1)
    @test_throws DomainError solve!(context)
    set_function!(x -> [x[1], x[1]], context, 1, 1)
    @test_throws DimensionMismatch solve!(context)

    @test LibAlias.alias_solve(context) == LibAlias.ALIAS_ERROR_CALLBACK
    set_function!(x -> [x[1]^2 - 9], context, 1, 1)
    @test holds(only(solve!(context)).box, [3])
end

@testset "text" begin
    context = read_string!(Context(), "Constants r = 4; Variables x in [0, 10]; Constraints x^2 = r; end")
    @test variable_names(context) == ["x"]
    spare = read_string!(Context(), "Constants c = 1; Variables x; Constraints x = 2; end")
    @test occursin("nothing uses", only(warnings(set_parameter!(spare, "c", 2))))
    @test holds(only(solve!(context)).box, [2])
    @test holds(only(solve!(set_parameter!(context, "r", 25))).box, [5])
    @test_throws AliasError read_string!(context, "Variables x in")
end

const ENDLESS = "Variables x[2] in [0.5, 1e6]; Constraints sin(pi*x(1)) = 0; sin(pi*x(2)) = 0; end"

@testset "threads" begin
    context = read_string!(Context(threads = 2), ENDLESS)
    set_progress!(_ -> (GC.gc(false); false), context)
    @test_throws AliasError solve!(context)
    @test ending(context) == :cancelled

    context = square_root_of(9)
    context[:threads] = 2
    @test_throws ArgumentError solve!(context)
    read_string!(context, "Variables x in [0, 9]; Constraints x^2 = 9; end")
    solve!(context)
    @test ending(context) == :complete
end

"Gives way to other tasks, as printing does, and then returns `value`."
function after_yield(value)
    yield()
    return value
end

"A context whose callbacks give way to other tasks."
function yielding(f, derivative, range)
    context = Context()
    set_function!(x -> after_yield(f.(x)), context, 1, 1)
    set_jacobian!(x -> after_yield(fill(derivative(x[1]), 1, 1)), context)
    return set_domain!(context, [range])
end

@testset "tasks" begin
    waves(count) = yielding(sin, cos, Interval(1, count * pi + 1))
    counts = 20:20:120
    @test length.(fetch.([Threads.@spawn solve!(waves(count)) for count in counts])) == counts

    # The other search must not take the mark that `sign` leaves. Without it, the solver takes this jump for a root.
    step = yielding(x -> x + (sign(x) + 0.5) * 1e-30, one, Interval(-1, 2))
    _, found = fetch.([@async solve!(context) for context in (waves(20), step)])
    @test only(found).kind == :undecided

    square(number) = yielding(x -> after_yield(x^2) - number, x -> 2x, Interval(0, 9))
    traced = fetch.([@async trace!(square(root^2)) for root in 1:3])
    @test all(holds(only(solve!(traced[root])).box, [root]) for root in 1:3)

    # A text system is solved even while another task's callback waits for it, and leaves that callback's state alone.
    function after_search(value)
        text = read_string!(Context(), "Variables x in [0, 9]; Constraints x^2 = 4; end")
        @test only(fetch(@async solve!(text))).kind == :proved
        return value
    end
    set_function!(x -> after_search(x .+ (sign.(x) .+ 0.5) .* 1e-30), step, 1, 1)
    @test only(solve!(step)).kind == :undecided
    waiting = yielding(x -> after_search(x^2) - 9, x -> 2x, Interval(0, 9))
    @test holds(only(solve!(trace!(waiting))).box, [3])

    nested = yielding(x -> x - only(only(solve!(square(4))).box), one, Interval(0, 9))
    @test holds(only(fetch(Threads.@spawn solve!(nested))).box, [2])
end

@testset "interrupt" begin
    Base.exit_on_sigint(false)
    context = read_string!(Context(time_limit = 60), ENDLESS)
    run(`sh -c "sleep 2; kill -INT $(getpid())"`; wait = false)
    @test_throws InterruptException solve!(context)
    @test ending(context) == :cancelled && !isempty(pending(context))
end

@testset "optimisation" begin
    result = optimize!(read_string!(Context(), "Variables x in [-5, 5]; Minimize (x - 2)^2 + 3; Constraints x <= 4; end"))
    @test result.verdict == :optimal && 3 in result.optimum && abs(mid(only(result.point)) - 2) < 0.1
    wells = read_string!(Context(), "Variables x in [-5, 5]; Minimize (x^2 - 4)^2;")
    wells[:all_optima] = 1
    @test isnothing(result.cover) && [2 in only(box) for box in optimize!(wells).cover] == [false, true]
end

include("../examples/robot.jl")

@testset "robot" begin
    @test [pose.kind for pose in poses] == [:proved, :proved]
    @test any(pose -> holds(pose.box, [5, 5, 0]), poses)
end
