function test_rounding()
% A fragile verdict gives a warning in either reading, and so do the rank, the solutions and the orbit of rounded input.

tanks = [-0.3 0.3; 0.1 -0.1] - [3; -1] * [sqrt(2) -sqrt(3)];
warned(@() lindec.stability(tanks, 'continuous'), 'lindec:fragile', 'fragile');
warned(@() lindec.isbounded(tanks, 'continuous', 'floats', 'binary'), 'lindec:fragile', 'fragile');
warned(@() lindec.batch({-1, tanks}, 'continuous', 'floats', 'typed'), 'lindec:fragile', 'In matrix 2');
warned(@() lindec.stability('[-1.234567890123 1.234567890123; 1 -1]', 'continuous'), 'lindec:fragile', 'marginal');
warned(@() lindec.region('[-1.234567890123*k]', 'continuous'), 'lindec:fragile', 'range');
[verdict, why] = lindec.stability(tanks - eye(2), 'continuous');
same({verdict, why.fragile, why.warning}, {'stable', false, []});

same(warned(@() lindec.rank([pi 1; 0 1]), 'lindec:rounding', 'rank'), 2);
solved = warned(@() lindec.solve(2, pi), 'lindec:rounding', 'singular');
same(solved.particular, pi / 2);
found = warned(@() lindec.orbit(sqrt(2), 1, 2), 'lindec:rounding', 'misses');
same(fieldnames(found), fieldnames(lindec.orbit(0.1, 1, 0.01)));
same(found.reachable, false);
end
