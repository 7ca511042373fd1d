# Every kind of array arrives with its entries in their places, and bad ones are refused by place.

@testset "element types" begin
    A = [1 2 3; 4 5 6]
    for T in (Float64, Float32, Float16, BigFloat, Int8, UInt64, Int128, BigInt, Rational{Int}, Complex{Int}, Any)
        @test readmatrix(Matrix{T}(A)) == A
    end
    @test readmatrix(A .> 2) == [0 0 1; 1 1 1]
    @test readmatrix(A) isa Matrix{Rational{BigInt}}
    @test readmatrix([typemin(Int64) typemax(Int64)]) == [typemin(Int64) typemax(Int64)]
    @test readmatrix([typemax(UInt64) UInt64(0)]) == [typemax(UInt64) 0]
    @test readmatrix([0.1+2im 0.3im]) == [1//10+2im 3im//10]
    @test readmatrix(Any[0.1 1//3 0.2f0 big(2)^70 0.5im]) == [1//10 1//3 1//5 big(2)^70 im//2]
    @test readmatrix(Real[0.1 2^53+1]) == [1//10 2^53+1]
    @test size(readmatrix(zeros(0, 3))) == (0, 3)
    @test size(readmatrix(Matrix{Any}(undef, 2, 0))) == (2, 0)
end

@testset "limbs" begin
    random = MersenneTwister(1)
    integer(bits) = rand(random, -big(2)^bits:big(2)^bits)
    A = [integer(p) // (abs(integer(q)) + 1) for p in (0, 1, 63, 64, 65, 128, 5000), q in (0, 64, 700)]
    @test readmatrix(A) == A
    @test readmatrix(complex.(A, -2A)) == complex.(A, -2A)
end

@testset "readings" begin
    @test readmatrix([0.1 8/21]) == [1//10 8//21]
    @test readmatrix([0.1f0 -1f0/3]) == [1//10 -1//3]
    @test readmatrix([0.1 5e-324]; reading = :binary) == [big(3602879701896397)//2^55 1//big(2)^1074]
    @test readmatrix(Float16[0.1 -6e-8]) == [819//8192 -1//2^24]
    wide = setprecision(() -> -1 - BigFloat(2)^-900, 1000)
    @test readmatrix(fill(wide, 1, 1))[1] == -1 - 1 // big(2)^900
    @test readmatrix("[0.1 2i; 1/3 -4]"; reading = :binary) == [1//10 2im; 1//3 -4]
end

@testset "views and wrappers" begin
    A = reshape(collect(1.0:12.0), 3, 4)
    S, Z = sparse(A .* (A .% 3 .> 0)), sparse([1, 2], [2, 3], [1 + 2im, 3im])
    views = (A', view(A, 1:2:3, [4, 1]), reshape(1:6, 2, 3), Symmetric(A[:, 1:3], :L), UpperTriangular(A[:, 1:3]))
    sparses = (S, S', Z', transpose(Z), view(S, [2, 1], 2:4), Symmetric(S[:, 1:3]), SparseMatrixCSC{Float32,Int32}(S))
    bands = (Diagonal([1, 2]), Bidiagonal([1, 2], [3], :L), Tridiagonal([1], [2, 3], [4]), SymTridiagonal([1, 2], [3]))
    rows = (view(S, 1, :)', transpose(view(Z, :, 3)))
    for input in (views..., sparses..., bands..., rows..., spzeros(2, 3), sparse([2], [1], [big(1) // 3]))
        @test readmatrix(input) == Matrix(input)
    end
end

@testset "sparse matrices stay sparse" begin
    n = 100_000
    S = spdiagm(0 => fill(-1.0, n), 1 => fill(2.0, n - 1))
    bands = (Diagonal(fill(-1, n)), Bidiagonal(fill(-1, n), fill(2, n - 1), :U))
    for input in (S, S', view(S, 2:n, 2:n), Symmetric(S, :L), UpperTriangular(S), bands...)
        @test stability(input, :continuous) === :stable
    end
    @test refuses(() -> readmatrix(S), "`entries` limit", :limit)
end

@testset "bad entries" begin
    @test refuses(() -> readmatrix([1 2; NaN 4]), "row 2, column 1 is NaN")
    @test refuses(() -> readmatrix(sparse([1, 2], [1, 4], [1, Inf])), "row 2, column 4 is infinite")
    @test refuses(() -> readmatrix([1 big(Inf)]), "row 1, column 2 is infinite")
    @test refuses(() -> readmatrix([1 1//0]), "row 1, column 2 is infinite")
    @test refuses(() -> readmatrix([1 missing]), "row 1, column 2 is of type Missing")
    @test refuses(() -> readmatrix(Any[1 π]), "row 1, column 2", :unsupported)
    @test refuses(() -> readmatrix(Matrix{BigInt}(undef, 1, 1)), "row 1, column 1 is undefined")
    @test refuses(() -> readmatrix(Matrix{Any}(undef, 1, 1)), "row 1, column 1 is undefined")
    @test refuses(() -> readmatrix([1 big"1e1000000000"]), "`digits` limit", :limit)
    @test refuses(() -> readmatrix("[1\0 2]"), "NUL")
    @test refuses(() -> readmatrix(zeros(2, 2, 2)), "a matrix is an array")
end

@testset "keywords" begin
    @test refuses(() -> readmatrix([1 2]; reading = :exact), "the reading is :typed or :binary, not :exact")
    @test refuses(() -> readmatrix([1 2]; threads = -1), "`threads` is a count")
    @test refuses(() -> readmatrix([1 2]; timeout = NaN), "timeout")
    @test refuses(() -> readmatrix([1 2]; limits = (speed = 1,)), "speed")
    @test refuses(() -> readmatrix([1 2]; limits = 3), "named tuple")
    @test refuses(() -> Poly("x^50"; limits = Dict(:order => 10)), "order", :limit)
    @test refuses(() -> Lindec.charpoly(ones(40, 40); limits = (memory = 2^10,)), "`memory` limit", :limit)
    @test length(Poly("x^50"; limits = (order = 1e3,))) == 51
    @test sprint(showerror, LindecError(:io, "no file")) == "LindecError: no file"
end

@testset "files" begin
    mktempdir() do folder
        path = joinpath(folder, "plant é.csv")
        write(path, "0.1,2\n3,4\n")
        @test readmatrix(MatrixFile(path)) == [1//10 2; 3 4]
        @test readmatrix(MatrixFile(path); reading = :binary) == [0.1 2; 3 4]
        @test refuses(() -> readmatrix(MatrixFile(path; colour = :red)), "colour")
        @test refuses(() -> readmatrix(MatrixFile(path * ".gone")), "plant é.csv.gone", :io)
        @test repr(MatrixFile("a.mat"; variable = :A)) == "MatrixFile(\"a.mat\"; variable = \"A\")"
        write(path, "a,b\n0.9,0.1\n0.2,0.8\n")
        @test_logs (:info,) (:warn, r"unbounded") stability(MatrixFile(path), :discrete)
        @test readmatrix(MatrixFile(path; skip_rows = 2, delimiter = :comma)) == [1//5 4//5]
    end
end

@test refuses(() -> Lindec.rank("[1e9]"; limits = (exponent = 5,)), "exponent", :limit)
