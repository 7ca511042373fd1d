function [operands, literal] = over_ring(A, options)
%OVER_RING A as the one operand; or, with the option 'var', as the two parameters LITERAL: its text and its variable.

variable = lindec.internal.text(options.var, 'the option ''var''');
source = lindec.internal.matrix(A);
operands = {};
literal = {};
if isempty(variable)
    operands = {source};
elseif isfield(source, 'literal')
    literal = {source.literal, variable};
else
    error('lindec:input', 'lindec: with the option ''var'', the matrix is a literal or a cell array of texts');
end
end
