function [source, discrete, pairs] = state_matrix(sys, rest)
%STATE_MATRIX As lindec.internal.dynamics, for a question that takes one matrix or one polynomial.

[source, discrete, pairs] = lindec.internal.dynamics(sys, rest);
if ~isscalar(source)
    error('lindec:unsupported', 'lindec: this function takes no transfer matrix; pass an ss model, or one entry');
end
end
