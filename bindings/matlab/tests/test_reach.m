function test_reach()
% Problems from arrays, texts, models and files, and witnesses as doubles and as text.

thrown = @(varargin) lindec.problem('A', [0 1; 0 0], 'input', [0 -1], 'initial', [0 1; 0 2], varargin{:});
r = lindec.reach(thrown('unsafe', 'x1 >= 3'));
same({r.verdict, r.witness.x0, r.witness.t}, {'reachable', [1; 2], 2});
r = lindec.reach(thrown('unsafe', {'h >= 3'}, 'states', {'h', 'v'}, 'horizon', 1.9));
same(r.verdict, 'safe');

[r, exact] = lindec.reach(lindec.problem('A', -1, 'initial', 1, 'unsafe', 0.5, 'horizon', Inf));
same({r.witness.t, exact.witness.t(1:22)}, {log(2), '0.69314718055994530941'});

pushed = lindec.problem('A', {'-sqrt(2)', '0'; '0', '-1'}, 'input', {'u', 0.1}, 'disturbances', '-1 <= u <= 1', ...
    'initial', [0; 0], 'unsafe', 'x1 > 0.7');
r = lindec.reach(pushed);
assert(r.witness.signal(1).from == 0 && abs(r.witness.signal(1).values.u) <= 1);
b = lindec.bounds(pushed, 'x1', 'accuracy', 1e-4);
assert(b.inner_upper <= sqrt(0.5) && sqrt(0.5) <= b.upper && b.upper < 0.7073);
assert(strncmp(lindec.plotreach(pushed, 'quantity', 'x2'), '<svg', 4));

r = lindec.reach(thrown('stay_inside', [-9 2; -9 9], 'horizon', 1));
same({r.verdict, r.vacuous, r.notes}, {'reachable', false, cell(1, 0)});
r = warned(@() lindec.reach(thrown('unsafe', {'x1 > 2', 'x1 < -2'})), 'lindec:vacuous', 'the unsafe set is empty');
same({r.verdict, r.vacuous}, {'safe', true});

pkg('load', 'control');
r = lindec.reach(lindec.problem(ss([1 1; 1 0], [0; 0], [1 0], 0, 1), 'initial', [1; 0], 'unsafe', [89; 55]));
same(r.witness.t, 10);
passing = @(sys, unsafe) lindec.problem(sys, 'input', 'u', 'disturbances', '|u| <= 1', 'initial', 0, 'unsafe', unsafe);
r = lindec.reach(passing(ss(-1, 1, 1, 10, 'StateName', {'speed'}), 'y1 > 5 and speed < 0'));
same({r.verdict, r.states}, {'reachable', {'speed'}});
for name = {'i', 'u', 'y1', 'wheel speed'}
    p = warned(@() passing(ss(-1, 1, 1, 10, 'StateName', name), 'y1 > 12'), 'lindec:note', 'are not used');
    r = lindec.reach(p);
    same(r.verdict, 'safe');
end
warned(@() passing(ss(0.5, 1, 1, 0, 0.1), 'y1 > 5'), 'lindec:note', 'sample time is 0.1');
r = warned(@() lindec.reach(lindec.problem(ss(-1, 1, 1, 0), 'initial', 0, 'unsafe', 'y1 > 0')), 'lindec:note', 'no `input`');
same(size(r.notes), [1 1]);

path = [tempname() '.toml'];
file = fopen(path, 'w');
fprintf(file, 'A = -1\ninitial = "x1 = 1"\nunsafe = "x1 > 2"\n');
fclose(file);
remove = onCleanup(@() delete(path));
assert(~isempty(strfind(lindec.post(path), 'exp(t)')) && ~isempty(strfind(lindec.pre(path), 'exp(-t)')));

same(lindec.realroots('exp(t) - 1 - t'), struct('lower', 0, 'upper', 0, 'multiplicity', 2));
same(size(lindec.realroots('exp(t)')), [1 0]);
refused(@() lindec.reach(thrown('unsafe', 'x3 > 0')), 'lindec:input', '`x3` is unknown');
refused(@() lindec.reach(thrown('unsafe', [1 2])), 'lindec:input', 'a row for each of 2 states');
end
