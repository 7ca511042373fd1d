function [operands, options] = orbit_operands(given, pairs)
%ORBIT_OPERANDS The matrix, the start and the target in GIVEN, and then the offset if PAIRS have one.

options = lindec.internal.options(pairs, struct('offset', []));
if ~isempty(options.offset)
    given{4} = options.offset;
end
operands = cellfun(@lindec.internal.matrix, given, 'UniformOutput', false);
end
