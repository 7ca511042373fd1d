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
