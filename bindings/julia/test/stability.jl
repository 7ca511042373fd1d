markov = [0.9 0.1; 0.2 0.8]

@testset "verdicts" begin
    @test (@inferred stability([0 1; -1 0], :continuous)) === :marginal
    @test isbounded([1 1; 0 1], :discrete) === false
    @test isbounded([0.0 1; -1 0], :continuous) === true
    @test stability(zeros(0, 0), :discrete) === :stable
    @test stability(" [0.9 0.1; 0.2 0.8]", :discrete) === :marginal
    @test refuses(() -> stability([1 2], :discrete), "square")
    @test refuses(() -> stability(markov, :hybrid), "the time is :continuous or :discrete, not :hybrid")
end

@testset "polynomials" begin
    for p in ([1, 0, 1], [2.0, 0, 0.2], Poly("w^2 + 1"; var = "w"), "s^2 + 1", charpoly([0 1; -1 0]))
        @test stability(p, :continuous) === :marginal
        @test poles(p, :continuous) === (stable = 0, boundary = 2, unstable = 0)
    end
    @test refuses(() -> stability([0, 0], :continuous), "zero")
end

@testset "one warning that the binary values differ" begin
    for A in (markov, sparse(markov), complex(markov), Any[0.9 0.1 0; 0.2 0.8 0; 0 0 0])
        verdict = @test_logs (:warn, r"binary values are unbounded.*reading = :binary") stability(A, :discrete)
        @test verdict === :marginal
    end
    @test @test_logs (:warn,) isbounded(markov, :discrete)
    @test (@test_logs (:warn,) stability([1, -1.1, 0.1], :discrete)) === :marginal
    @test (@test_logs stability(markov, :discrete; reading = :binary)) === :unbounded
    @test (@test_logs stability(markov / 3, :discrete)) === :stable
    found = @test_logs explain(markov, :discrete)
    @test (found.verdict, found.bounded, found.binary_verdict) === (:marginal, true, :unbounded)
    @test occursin(r"^marginal\n  reason: .+\n  method: .+\n  warning: .+$", displayed(found))
    @test explain([0 1; -1 0], :continuous).warning === nothing
    @test length(Set([found, explain(markov, :discrete)])) == 1
end

@testset "warnings about rounding" begin
    tanks = [-0.3 0.3; 0.1 -0.1] - [3, -1] * [sqrt(2) -sqrt(3)]
    @test_logs (:warn, r"fragile") stability(tanks, :continuous)
    @test_logs (:warn, r"fragile") isbounded(tanks, :continuous; reading = :binary)
    @test_logs (:warn, r"matrix 2 .*fragile") stability([[-1 0; 0 -1], tanks], :continuous)
    @test_logs (:warn, r"fragile") stability("[-1.234567890123 1.234567890123; 1 -1]", :continuous)
    @test (@test_logs (:warn, r"fragile") stability_region("[-1.234567890123*k]", :continuous)).fragile
    @test (@test_logs explain(tanks, :continuous)).fragile
    @test !explain(tanks - [1 0; 0 1], :continuous).fragile
    @test (@test_logs (:warn, r"raise a rank") Lindec.rank([sqrt(2) 1; 0 1])) == 2
    @test (@test_logs Lindec.rank([0.1 1/3; 0 1])) == 2
    @test_logs (:warn, r"singular") Lindec.solve([2 0; 0 1], [sqrt(2), 1])
    @test !(@test_logs (:warn, r"misses") orbit([sqrt(2) 0; 0 1], [1, 0], [2, 0])).reachable
end

@testset "batches" begin
    grid = [[0 1; -k -c] for k in -1:1, c in 0:1]
    @test stability(grid, :continuous) == [:unbounded :unbounded; :unbounded :marginal; :marginal :stable]
    @test isbounded(grid, :continuous) == [0 0; 0 1; 1 1]
    @test stability(Matrix{Float64}[], :discrete) == Symbol[]
    random = MersenneTwister(3)
    many = [randn(random, n, n) / sqrt(n) for n in rand(random, 1:12, 300)]
    @test stability(many, :discrete; threads = 3) == stability.(many, :discrete)
    mixed = Any[fill(1 // 2, 1, 1), markov, "[2]", sparse(markov)]
    found = @test_logs (:warn, r"matrix 2 of the batch \(the first of 2") stability(mixed, :discrete)
    @test found == [:stable, :marginal, :unbounded, :marginal]
    @test (@test_logs stability(mixed, :discrete; reading = :binary)) == [:stable, :unbounded, :unbounded, :unbounded]
    @test refuses(() -> stability([markov, [NaN 0; 0 0]], :discrete), "matrix 2 of the batch: the entry in row 1")
    @test refuses(() -> stability([markov, [1.0 2]], :discrete), "matrix 2 of the batch")
end
