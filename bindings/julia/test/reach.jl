thrown(unsafe; rest...) = ReachProblem(; A = [0 1; 0 0], input = [0, -1], initial = [0 1; 0 2], unsafe = unsafe, rest...)

@test displayed(reach(thrown("x1 >= 3"))) == "reachable, at t = 2 from [1, 2]"
@test reach(thrown("x1 > 3")).verdict === :safe
@test reach(thrown(["h >= 3"]; horizon = 1.9, states = [:h, :v])).verdict === :safe

halved = reach(ReachProblem(A = -1, initial = [1], unsafe = [0.5], horizon = Inf)).witness
@test !halved.exact && halved.x0 == [1] && abs(halved.t - log(big(2))) < 1e-30
@test reach(ReachProblem(A = [1 1; 1 0], initial = [1, 0], unsafe = [89, 55], time = :discrete)).witness.t == 10

pushed = ReachProblem(
    A = ["-sqrt(2)" 0; 0 -1], input = ["u", 0.1], disturbances = "-1 <= u <= 1", initial = [0, 0], unsafe = "x1 > 0.7")
@test reach(pushed).witness.signal[1].from == 0
@test all(piece -> -1 <= piece.values.u <= 1, reach(pushed).witness.signal)
found = Lindec.bounds(pushed, "x1"; accuracy = 1e-4)
@test found.inner_upper <= sqrt(0.5) <= found.upper < 0.7073
@test startswith(Lindec.plotreach(pushed), "<svg")

passing(; rest...) = ReachProblem(;
    A = -1, B = 1, C = 1, D = 10, input = "u", disturbances = "|u| <= 1", initial = [0], rest...)
@test reach(passing(unsafe = "y1 > 5")).verdict === :reachable
@test reach(passing(stay_inside = [-2 2])).verdict === :safe && !reach(passing(stay_inside = [-2 2])).vacuous
@test 11 <= Lindec.bounds(passing(), "y1").upper < 11.02
@test (@test_logs (:warn, r"the unsafe set is empty") reach(thrown(["x1 > 2", "x1 < -2"]))).vacuous
transposed = @test_logs (:info, r"out of order") (:warn, r"empty") reach(thrown([-1 -2; 1 2]))
@test transposed.vacuous && length(transposed.notes) == 1

mktemp() do path, file
    write(file, "A = -1\ninitial = 'x1 = 1'\nunsafe = 'x1 > 2'\nconstants = 'c > 0'")
    close(file)
    @test (@test_logs (:info, r"`c`") reach(path)).verdict === :safe
end
decay = ReachProblem(A = -1, initial = "x1 = 1", unsafe = "x1 > 2")
@test occursin("exp(t)", Lindec.post(decay)) && occursin("exp(-t)", Lindec.pre(decay))
@test Lindec.realroots("exp(t) - 1 - t") == [(lower = 0, upper = 0, multiplicity = 2)]

@test refuses(() -> reach(thrown("x3 > 0")), "`x3` is unknown")
@test refuses(() -> reach(thrown([1, 2, 3])), "a row for each of 2 states")
@test refuses(() -> reach(thrown("x1 > 0"; horizn = 1)), "did you mean `horizon`")
