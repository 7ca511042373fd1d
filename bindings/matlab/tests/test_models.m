function test_models()
% The sample time chooses the time, and a model is never converted.

pkg load control
unload = onCleanup(@() pkg('unload', 'control'));
A = [0 1; 0 0];
same(lindec.stability(ss(A, [0; 1], [1 0], 0)), 'unbounded');
same(lindec.stability(ss(A, [0; 1], [1 0], 0, 0.1)), 'stable');
same(lindec.stability(ss(A, [0; 1], [1 0], 0, -1), 'discrete', 'threads', 1), 'stable');
same(lindec.isbounded(ss(-1, 1, 1, 0), 'timeout', 60), true);
refused(@() lindec.stability(ss(-1, 1, 1, 0), 'discrete'), 'lindec:input', 'is in continuous time');
refused(@() lindec.stability(ss(-1, 1, 1, 0, 0.5), 'continuous'), 'lindec:input', 'sample time is 0.5');
markov = ss([0.9 0.1; 0.2 0.8], [1; 0], [1 0], 0, 1);
same(warned(@() lindec.stability(markov), 'lindec:binary', 'unbounded'), 'marginal');

same(lindec.stability(dss(A, [0; 1], [1 0], 0, eye(2))), 'unbounded');
refused(@() lindec.stability(tf([1 0 0], [1 1])), 'lindec:descriptor', 'improper');
refused(@() lindec.stability(dss(-1, 1, 1, 0, -1)), 'lindec:descriptor', 'descriptor system');
refused(@() lindec.poles(dss(A, [0; 1], [1 0], 0, [1 0; 0 0])), 'lindec:descriptor', 'descriptor system');

same(lindec.stability(tf(1, [1 1 1 1])), 'marginal');
same(lindec.stability(tf([1 -1], [1 0 -1])), 'unbounded');
same(lindec.stability(tf(1, [2 -1], 0.1)), 'stable');
same(lindec.stability(filt(1, [1 -2])), 'unbounded');
same(lindec.stability(zpk([], [1i -1i -2], 3)), 'marginal');
same(lindec.poles(zpk(0, [1 -1 0.5 2], 1, 1)), struct('stable', 1, 'boundary', 2, 'unstable', 1));
for gain = {tf(2), ss(2)}
    same({lindec.stability(gain{1}), lindec.stability(gain{1}, 'continuous')}, {'stable', 'stable'});
end

% Two integrators side by side are not one double integrator.
same(lindec.stability(tf({1, 1, 1}, {[1 0], [1 1], [1 0]})), 'marginal');
[verdict, why] = lindec.stability(tf({1; 1}, {[1 0]; [1 -1]}));
same({verdict, strncmp(why.reason, 'in entry 2', 10)}, {'unbounded', true});
edge = [1 -0.1 -0.9];
edges = tf({1, 1, 1}, {[1 -1], edge, edge}, 1);
same(warned(@() lindec.stability(edges), 'lindec:binary', 'are unbounded'), 'marginal');
same(lindec.stability(tf({1, 1}, {edge, [1 -2]}, 1)), 'unbounded');
refused(@() lindec.poles(tf({1, 1}, {[1 0], [1 1]})), 'lindec:unsupported', 'realization');
refused(@() lindec.stability(frd(1, 1)), 'lindec:unsupported', 'frd');
refused(@() lindec.determinant(ss(-1, 1, 1, 0)), 'lindec:input', 'not a model');

same(lindec.batch({ss(-2, 1, 1, 0, 1), ss(0, 1, 1, 0, 2)}), {'unbounded', 'stable'});
refused(@() lindec.batch({ss(-2, 1, 1, 0, 1), ss(0, 1, 1, 0)}), 'lindec:input', 'matrix 2 of the batch: the model');
refused(@() lindec.batch({ss(-2, 1, 1, 0, 1), 0}), 'lindec:input', 'give the time');

mocks = with_mocks(); %#ok<NASGU>
same(warned(@() lindec.stability(toolbox_zpk([pi * 1i, -pi * 1i, -exp(1)], 0)), 'lindec:fragile', 'given'), 'marginal');
same(lindec.stability(toolbox_zpk([1 0.5 1], 1)), 'unbounded');
same(lindec.stability(toolbox_zpk([], 0)), 'stable');
same(lindec.poles(toolbox_zpk([1i -1i 0 -1], 0)), struct('stable', 1, 'boundary', 3, 'unstable', 0));
delayed = toolbox_zpk(-1, 0);
delayed.delayed = true;
refused(@() lindec.stability(delayed), 'lindec:unsupported', 'internal delays');
end
