@testset "regimes" begin
    summary(found) = [(r.zero, r.nonzero, r.rank) for r in found]
    @test summary(regimes(:rank, ["a" 1; 1 "a"])) == [([], ["a - 1", "a + 1"], 2), (["(a - 1)*(a + 1)"], [], 1)]
    @test regimes(:rank, "[a 1; 1/2 a]") == regimes(:rank, [:a true; 1//2 :a])
    @test length(regimes(:solve, ["a"]; rhs = ["b"], assume = ["b != 0"])) == 2
    @test only(regimes(:solve, "[a]"; rhs = "[b]", at = (a = 2, b = 1//3))).solution.particular == ["1/6"]
    @test only(regimes(:frobenius, "[x 1; 0 x]"; var = :t, generic = true)).invariant_factors == ["t^2 - 2*x*t + x^2"]
    @test only(only(regimes(:jordan, "[a 1; 0 a]"; transform = true)).eigenvalues).blocks == [2]
    @test refuses(() -> regimes(:schur, "[a]"), "has no regimes")
    @test refuses(() -> regimes(:rank, ["a), (b"]), "not one expression")
    @test refuses(() -> regimes(:rank, ["a" 0.1]), "0.1")
    @test refuses(() -> regimes(:rank, "[a b]"; limits = (regimes = 1,)), "regimes", :limit)
end

@testset "regions of stability" begin
    ranges = stability_region([1, 3, 2, "k"], :continuous).ranges
    @test [r.verdict for r in ranges] == [:unbounded, :marginal, :stable, :marginal, :unbounded]
    @test [r.lower for r in ranges] == [-Inf, 0, 0, 6, 6]
    @test stability_region([0 "k"; "k/2" 0], :discrete).ranges[3].upper ≈ sqrt(2)
    @test stability_region("p^2 + a*p + b", :continuous; var = "p").positive == ["b", "a"]
end

@testset "some values of the parameters, and notes on their names" begin
    ranges = stability_region("s(s + 1)(s + 2) + k", :continuous; assume = "1 <= k < 6").ranges
    @test [(r.lower, r.upper, r.verdict) for r in ranges] == [(1, 1, :stable), (1, 6, :stable)]
    @test stability_region("1 - a L - b L^2", :discrete; lag = true, at = (a = 1//2, b = 1//2)).verdict === :marginal
    @test (@test_logs (:info, r"`pi`") stability_region("[3 - pi]", :continuous)).verdict === :stable
    @test_logs (:info, r"K\*s") stability_region("s^2 + Ks + 1", :continuous)
    @test_logs (:info, r"transfer") regimes(:det, "[1/s]")
end

@testset "polynomials in place of matrices, and several right-hand sides" begin
    @test Poly("(1 - L)(1 - 2L)"; lag = true) == [1, -3, 2]
    @test growth("(z - 1)^3", :discrete).degree == growth([1, -3, 3, -1], :discrete).degree == 2
    @test !growswithin(Poly("s^2"), :continuous, 0)
    @test growth([2], :discrete; digits = 1).rate == "2"
    @test occursin("growth", certify(growth, "z - 2", :discrete))
    found = Lindec.solve([2 0 0; 0 1 1], [1 4; 3 5])
    @test (found.particular, found.nullspace) == ([1//2 2; 3 5; 0 0], reshape([0, -1, 1], 3, 1))
end
