function test_results()
% Doubles come first and exact text second, in the shapes that the help texts promise.

[p, exact] = lindec.charpoly([1/2 1/3; 1/4 1/5]);
same({p, exact}, {[1, -7/10, 1/60], {'1', '-7/10', '1/60'}});
same(lindec.charpoly([1i 0; 0 2]), [1, -2 - 1i, 2i]);
same(lindec.charpoly([]), 1);
same(lindec.minpoly(eye(3)), [1 -1]);
same(lindec.rank(hilb(20)), 20);
[d, exact] = lindec.determinant(hilb(3));
same({d, exact}, {1/2160, '1/2160'});

same(warned(@() lindec.determinant(1e-200 * eye(2)), 'lindec:range', 'second output'), 0);
same(warned(@() lindec.determinant(1e200 * eye(2)), 'lindec:range', 'second output'), Inf);
same(exact_of(@lindec.determinant, 1e-200 * eye(2)), ['1/1' repmat('0', 1, 400)]);
same(lindec.determinant([1 2; 2 4]), 0);

solved = @(rank, solvable, x, N) struct('rank', rank, 'solvable', solvable, 'particular', {x}, 'nullspace', {N});
[s, exact] = lindec.solve([1 2; 3 4], [5; 6]);
same({s, exact}, {solved(2, true, [-4; 4.5], zeros(2, 0)), solved(2, true, {'-4'; '9/2'}, cell(2, 0))});
[s, exact] = lindec.solve([1 2; 2 4], '[1; 3]', 'threads', 1);
same({s, exact}, {solved(1, false, [], []), solved(1, false, {}, {})});
same(lindec.solve([1 2 3], 'threads', 1), solved(1, true, [0; 0; 0], [-2 -3; 1 0; 0 1]));
[s, exact] = lindec.solve([2 0; 0 1], [1 4; 3 5]);
same({s.particular, exact.particular}, {[0.5 2; 3 5], {'1/2', '2'; '3', '5'}});
same(lindec.solve([]), solved(0, true, zeros(0, 1), zeros(0, 0)));

same(lindec.poles(diag([-1 0 0 2 2 2]), 'continuous'), struct('stable', 1, 'boundary', 2, 'unstable', 3));
same(lindec.isbounded([1 1; 0 1], 'discrete'), false);
[~, why] = lindec.stability([0 1; -1 0], 'continuous');
same(fieldnames(why)', {'verdict', 'bounded', 'reason', 'method', 'binary_verdict', 'warning', 'fragile'});
same({why.verdict, why.bounded, why.binary_verdict, why.warning}, {'marginal', true, [], []});
assert(ischar(why.reason) && ~isempty(why.reason));

same(lindec.stability(lindec.polynomial('(s^2 + 1)^2'), 'continuous'), 'unbounded');
same(lindec.stability(lindec.polynomial('2*q - 1', 'q'), 'discrete'), 'stable');
same(lindec.stability(lindec.polynomial(exact_of(@lindec.charpoly, [0 1/3; -1/7 0])), 'continuous'), 'marginal');
assert(~isempty(regexp(lindec.version(), '^\d+\.\d+\.\d+', 'once')));
end
