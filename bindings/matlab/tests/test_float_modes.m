function test_float_modes()
% Verdicts hold under each rounding mode and flush-to-zero.

checks = fileparts(which('same'));
mkoctfile('--mex', '-o', fullfile(checks, 'float_mode.mex'), fullfile(checks, 'float_mode.c'));
rehash();
restore = onCleanup(@() float_mode(0, false));
% Subnormal entries make some of these verdicts fragile.
before = warning('off', 'lindec:fragile');
loud = onCleanup(@() warning(before));
tiny = realmin / 4;
markov = [0.9 0.1; 0.2 0.8];
systems = {tiny, -tiny, sparse(tiny), [0 tiny; 0 0], complex([0 0; 0 0], [0 tiny; 0 0]), sparse([0 tiny * 1i; 0 0])};
for rounding = 0:3
    for flush = [false true]
        float_mode(rounding, flush);
        same(tiny * 2 == 0, flush);
        same(lindec.batch(systems, 'continuous'), [{'unbounded', 'stable'}, repmat({'unbounded'}, 1, 4)]);
        [verdict, why] = lindec.stability(markov, 'discrete', 'floats', 'typed');
        same({verdict, why.binary_verdict, lindec.show(markov)}, {'marginal', 'unbounded', markov});
        same(lindec.determinant(tiny) == 0, flush);
    end
end
end
