function test_certificates()
% Each question has its certificate, a forged one is rejected, and other text is an error.

turn = [0 -1; 1 0];
proves('the matrix is marginal in discrete time', 'stability', [0.9 0.1; 0.2 0.8], 'discrete');
proves('the matrix is unbounded', 'stability', [0.9 0.1; 0.2 0.8], 'discrete', 'floats', 'binary');
proves('the polynomial is stable', 'stability', lindec.polynomial([1 2 3]), 'continuous');
proves('O((13/8)^k*k^0)', 'growth', [1 1; 1 0], 'discrete', 'digits', 3);
proves('is O(exp(0*t)*t^1)', 'growswithin', [0 1; 0 0], 1, 'continuous');
proves('at k = 10', 'orbit', 2, 0, 1023, 'offset', 1);
proves('at k = 3 + 4*j', 'logarithm', turn, -turn);
proves('at k = 6', 'logarithm', lindec.polynomial([1 -1 -1]), lindec.polynomial('8*x + 5'));
proves('Hermite form of the matrix over the integers', 'hermite', turn);
proves('Smith form of the matrix over the polynomials', 'smith', '[s, 1; 0, s]', 'var', 's');
proves('invariant factors', 'frobenius', turn);
proves('Jordan blocks', 'jordan', turn);
proves('at t = 3', 'reach', lindec.problem('A', 2, 'time', 'discrete', 'initial', 'x1 = 1', 'unsafe', 'x1 = 8'));

certificate = lindec.certify('stability', [-0.1 1; 0 -2], 'continuous');
[~, details] = lindec.verify(certificate);
same({details.kind, details.claim.matrix{1}}, {'bounded', {'-1/10', '1'}});
[accepted, details] = lindec.verify(strrep(certificate, 'stable', 'marginal'));
same({accepted, details.claim}, {false, []});
refused(@() lindec.verify('proof.json'), 'lindec:input', 'not a certificate');
refused(@() lindec.certify('logarithm', turn, 2 * turn), 'lindec:unsupported', 'only hits');
refused(@() lindec.certify('charpoly', turn), 'lindec:unsupported', 'no certificate');
end

function proves(words, varargin)
[accepted, details] = lindec.verify(lindec.certify(varargin{:}));
assert(accepted && ~isempty(strfind(details.reason, words)), '%s', details.reason);
end
