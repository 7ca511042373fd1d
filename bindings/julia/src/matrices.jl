# Julia's matrices as the library's, and back. A sparse or banded matrix is never made dense.

const COLUMN_MAJOR = Int32(1)

const SmallInteger = Union{Bool,Int8,Int16,Int32,Int64,UInt8,UInt16,UInt32}

"""
    matrix(call, input)

The handle of an `AbstractMatrix`, a vector as a column, a literal or a [`MatrixFile`](@ref).
"""
function matrix(call::Call, A::AbstractMatrix)
    is_sparse(A) && return sparse_matrix(call, compressed(A))
    rows = size(A, 1)
    return dense_matrix(call, plain(A), k -> (mod1(k, rows), cld(k, rows)))
end

matrix(call::Call, v::AbstractVector) = matrix(call, copyto!(Matrix{eltype(v)}(undef, length(v), 1), v))

function matrix(call::Call, literal::AbstractString)
    return @ask call lindec_matrix_parse_with(
        call.context::Ptr{CContext}, c_text(literal, "text")::Cstring)::Ptr{CMatrix}
end

matrix(::Call, other) = refuse("a matrix is an array, a literal or a `MatrixFile`, not of type $(typeof(other))")

plain(A::Matrix) = A
plain(A::AbstractMatrix) = copyto!(Matrix{eltype(A)}(undef, size(A)), A)

# Each `dense_matrix` takes `position`, which gives the user's row and column for an index of the array.

for (Float, from) in ((Float64, :lindec_matrix_from_f64), (Float32, :lindec_matrix_from_f32))
    @eval function dense_matrix(call::Call, A::Matrix{$Float}, position)
        refuse_special(call, A, position)
        (rows, cols), reading = size(A), choice(call.reading, "reading", READINGS)
        return @ask call $from(
            A::Ptr{$Float}, rows::Csize_t, cols::Csize_t, COLUMN_MAJOR::Int32, reading::Int32)::Ptr{CMatrix}
    end
end

function dense_matrix(call::Call, A::Matrix{<:SmallInteger}, position)
    integers, (rows, cols) = convert(Matrix{Int64}, A), size(A)
    return @ask call lindec_matrix_from_i64(
        integers::Ptr{Int64}, rows::Csize_t, cols::Csize_t, COLUMN_MAJOR::Int32)::Ptr{CMatrix}
end

dense_matrix(call::Call, A::Matrix{<:Complex}, position) = complex_matrix(call, A, position)

function dense_matrix(call::Call, A::Matrix, position)
    if !isconcretetype(eltype(A)) && !isempty(A) && all(k -> isassigned(A, k), eachindex(A))
        kind = typeof(first(A))
        all(x -> x isa kind, A) && return dense_matrix(call, Matrix{kind}(A), position)
        all(x -> x isa Number, A) && any(x -> x isa Complex, A) && return complex_matrix(call, A, position)
        # Such an integer is its own reading, so doubles stay doubles beside it, and keep their warning.
        is_double(x) = x isa Float64 || x isa Integer && -10^15 < x < 10^15
        all(is_double, A) && return dense_matrix(call, Matrix{Float64}(A), position)
    end
    fractions = Fraction[fraction(call, A, k, position) for k in eachindex(A)]
    limbs, (rows, cols) = map(CRational, fractions), size(A)
    return GC.@preserve fractions @ask call lindec_matrix_from_rationals(
        limbs::Ptr{CRational}, rows::Csize_t, cols::Csize_t, COLUMN_MAJOR::Int32)::Ptr{CMatrix}
end

function complex_matrix(call::Call, A::Matrix, position)
    re, im = dense_matrix(call, map(real, A), position), dense_matrix(call, map(imag, A), position)
    return @ask call lindec_matrix_from_parts(re::Ptr{CMatrix}, im::Ptr{CMatrix})::Ptr{CMatrix}
end

function fraction(call::Call, A::Matrix, k::Int, position)
    place() = "the entry in row $(position(k)[1]), column $(position(k)[2])"
    isassigned(A, k) || refuse("$(place()) is undefined")
    x = A[k]
    x isa Rational && isinf(x) && refuse("$(place()) is infinite, not a finite number")
    x isa Union{Float64,Float32} && isfinite(x) && return value(call, matrix(call, fill(x, 1, 1)))[1]
    return exact(call, x, place)
end

# The library refuses these too, but for a sparse matrix it would name the place in the list of values.
function refuse_special(call::Call, A::Matrix, position)
    foldl((finite, x) -> finite & isfinite(x), A; init = true) && return
    fraction(call, A, LinearIndices(A)[findfirst(!isfinite, A)], position)
    return
end

is_sparse(::Union{AbstractSparseMatrix,Diagonal,Bidiagonal,Tridiagonal,SymTridiagonal}) = true
is_sparse(A::AbstractArray) = parent(A) !== A && is_sparse(parent(A))
is_sparse(::Union{Array,Adjoint{<:Any,<:AbstractVector},Transpose{<:Any,<:AbstractVector}}) = false

compressed(A::SparseMatrixCSC) = A
compressed(A::Adjoint) = copy(adjoint(compressed(parent(A))))
compressed(A::Transpose) = copy(transpose(compressed(parent(A))))
compressed(A::SubArray{<:Any,2,<:AbstractMatrix,<:NTuple{2,AbstractVector}}) = compressed(parent(A))[A.indices...]
compressed(A::AbstractMatrix) = SparseMatrixCSC(sparse(A))

function sparse_matrix(call::Call, A::SparseMatrixCSC)
    (rows, cols), count = size(A), nnz(A)
    starts, indices = Csize_t.(A.colptr[1:cols+1] .- 1), Csize_t.(rowvals(A)[1:count] .- 1)
    position(k) = (rowvals(A)[k], searchsortedlast(starts, k - 1))
    values = dense_matrix(call, reshape(nonzeros(A)[1:count], count, 1), position)
    return @ask call lindec_matrix_from_csc(
        rows::Csize_t, cols::Csize_t, starts::Ptr{Csize_t}, indices::Ptr{Csize_t}, values::Ptr{CMatrix})::Ptr{CMatrix}
end

function value(call::Call, a::Ptr{CMatrix})
    rows = Int(@checked lindec_matrix_rows(a::Ptr{CMatrix})::Csize_t)
    cols = Int(@checked lindec_matrix_cols(a::Ptr{CMatrix})::Csize_t)
    if rows * cols > limit(call, :entries)
        refuse("a dense $rows×$cols matrix is past the `entries` limit of $(limit(call, :entries))", :limit)
    end
    entries, kept = Matrix{Number}(undef, rows, cols), length(call.owned)
    for j in 1:cols, i in 1:rows
        z = @ask call lindec_matrix_entry(a::Ptr{CMatrix}, (i - 1)::Csize_t, (j - 1)::Csize_t)::Ptr{CNumber}
        entries[i, j] = value(call, z)
        release(call, kept)
    end
    return uniform(entries)
end
