function test_parameters()
% Entries with symbols are text, and so is all that depends on them.

r = lindec.regimes('rank', {'a', '1'; '1', 'a'});
same({r.zero, r.nonzero, r.rank}, {cell(1, 0), {'(a - 1)*(a + 1)'}, {'a - 1', 'a + 1'}, cell(1, 0), 2, 1});
same(numel(lindec.regimes('solve', '[a]', 'rhs', {'b'}, 'assume', 'b ~= 0')), 2);
r = lindec.regimes('solve', '[a]', 'rhs', '[b]', 'at', 'a = 2, b = 1/3');
same(r.solution.particular, {'1/6'});
r = lindec.regimes('jordan', '[x 1; 0 x]', 'var', 't', 'transform', true, 'generic', true);
same({r.eigenvalues.polynomial, r.eigenvalues.blocks, numel(r.eigenvalues.chains)}, {'t - x', 2, 1});
refused(@() lindec.regimes('schur', '[a]'), 'lindec:input', 'has no regimes');
refused(@() lindec.regimes('rank', eye(2)), 'lindec:input', 'text');
refused(@() lindec.regimes('rank', '[a b]', 'limits', struct('regimes', 1)), 'lindec:limit', 'regimes');

r = lindec.region(lindec.polynomial({'1', '3', '2', 'k'}), 'continuous');
same({r.ranges.verdict}, {'unbounded', 'marginal', 'stable', 'marginal', 'unbounded'});
same([r.ranges.lower; r.ranges.upper], [-Inf 0 0 6 6; 0 0 6 6 Inf]);
r = lindec.region('[0, k; k/2, 0]', 'discrete');
same(r.ranges(3).upper_minpoly, 'k^2 - 2');
r = lindec.region(lindec.polynomial('p^2 + a*p + b', 'p'), 'continuous');
same(r.positive, {'b', 'a'});
r = lindec.region(lindec.polynomial('s(s + 1)(s + 2) + k'), 'continuous', 'assume', '1 <= k < 6');
same([r.ranges.lower; r.ranges.upper], [1 1; 1 6]);
r = lindec.region(lindec.lagpolynomial('1 - a q - b q^2', 'q'), 'discrete', 'at', 'a = 1/2, b = 1/2');
same(r.verdict, 'marginal');
warned(@() lindec.region('[3 - pi]', 'continuous'), 'lindec:note', '`pi`');
warned(@() lindec.regimes('det', '[1/s]'), 'lindec:note', 'transfer');
end
