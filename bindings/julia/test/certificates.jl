proves(words, question...; keywords...) = occursin(words, verify(certify(question...; keywords...)).reason)

turn = [0 -1; 1 0]
@test proves("the matrix is marginal in discrete time", stability, [0.9 0.1; 0.2 0.8], :discrete)
@test proves("the matrix is unbounded", stability, [0.9 0.1; 0.2 0.8], :discrete; reading = :binary)
@test proves("the polynomial is stable", stability, [1, 2, 3], :continuous)
@test proves("O((13/8)^k*k^0)", growth, [1 1; 1 0], :discrete; digits = 3)
@test proves("is O(exp(0*t)*t^1)", growswithin, [0 1; 0 0], :continuous, 1)
@test proves("at k = 10", orbit, "[2]", [0], [1023]; offset = [1])
@test proves("at k = 3 + 4*j", Lindec.logarithm, turn, -turn)
@test proves("at k = 6", Lindec.logarithm, Poly([1, -1, -1]), Poly([8, 5]))
@test proves("Smith form of the matrix over the polynomials", Lindec.smith, "[s, 1; 0, s]"; var = "s")
@test proves("at t = 3", reach, ReachProblem(A = "[2]", time = :discrete, initial = "x1 = 1", unsafe = "x1 = 8"))
forms = (Lindec.hermite, Lindec.smith, Lindec.frobenius, jordan)
@test [verify(certify(form, turn)).kind for form in forms] == ["hermite", "smith", "frobenius", "jordan"]

certificate = certify(stability, [-0.1 1; 0 -2], :continuous)
answer = verify(Vector{UInt8}(certificate))
@test answer.accepted && answer.claim.matrix == [["-1/10", "1"], ["0", "-2"]] && answer.claim.verdict == "stable"
forged = verify(replace(certificate, "stable" => "marginal"))
@test !forged.accepted && forged.claim === nothing
@test refuses(() -> verify(certificate * "\0"), "not a certificate")
@test refuses(() -> certify(Lindec.logarithm, turn, 2turn), "only hits", :unsupported)
@test refuses(() -> certify(stability, "[sqrt(2)]", :discrete), "square roots", :unsupported)
@test refuses(() -> certify(charpoly, turn), "no certificate for `charpoly`", :unsupported)
