function test_spectrum()
% Growth, the Jordan and Schur forms, and literals with square roots.

[rate, degree, details] = lindec.growth([2 1; 0 2], 'discrete', 'digits', 3);
same({rate, degree, details.rate}, {2, 1, '2.00'});
same(warned(@() lindec.growth('[-1e400]', 'continuous'), 'lindec:range', 'third output'), -Inf);
same([lindec.growswithin([1 1; 0 1], 0, 'discrete'), lindec.growswithin([1 1; 0 1], Inf, 'discrete')], [false true]);

found = lindec.jordan([2 1 0; 0 2 0; 0 0 2], 'transform', true, 'real', true);
same({found.eigenvalues.minpoly, found.eigenvalues.blocks, found.diagonalisable}, {[1 -2], [2 1], false});
same(str2double(found.real_form), [2 1 0; 0 2 0; 0 0 2]);
same(found.eigenvalues.chains{1}{1}, {'1', '0', '0'});
modes = lindec.closedform([0 1; 1 1]);
same(modes.matrices{1}{1, 2}, '2/5*r - 1/5');
[T, Q] = lindec.schurform([1 1; -1 3]);
same([1 1; -1 3] * lindec.show(Q), lindec.show(Q) * lindec.show(T));
same(lindec.gramschmidt([1 1; 1 0]), [1 0.5; 1 -0.5]);
assert(strncmp(lindec.plotpoles([0 1; -1 0], 'continuous'), '<svg', 4));

A = '[sqrt(2) - 1, 1; 0, sqrt(2) - 1]';
same({lindec.stability(A, 'discrete'), lindec.isbounded(A, 'continuous')}, {'stable', false});
same(lindec.stability(A, 'discrete', 'floats', 'binary'), 'stable');
same(lindec.poles(A, 'continuous'), struct('stable', 0, 'boundary', 0, 'unstable', 2));
assert(abs(lindec.growth(A, 'discrete') - (sqrt(2) - 1)) < 1e-15 && lindec.growswithin(A, 0, 'discrete'));
found = lindec.jordan({'sqrt(2)'});
same(found.eigenvalues.minpoly, {'1', '-sqrt(2)'});

refused(@() lindec.schurform(A), 'lindec:unsupported', 'irrational');
same(lindec.growth(lindec.polynomial([1 3]), 'discrete'), 3);
same(lindec.growswithin(lindec.lagpolynomial('(1 - L)^2'), 0, 'discrete'), false);
refused(@() lindec.jordan(1, 'real', 'yes'), 'lindec:input', 'true or false');
end
