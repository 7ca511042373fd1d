function operands = power_operands(A, D)
%POWER_OPERANDS Two matrices, or two polynomials.

operands = {A, D};
if is_polynomial(A) ~= is_polynomial(D)
    error('lindec:input', 'lindec: give two matrices or two polynomials, not one of each');
elseif ~is_polynomial(A)
    operands = {lindec.internal.matrix(A), lindec.internal.matrix(D)};
end
end

function yes = is_polynomial(p)
yes = isstruct(p) && isscalar(p) && any(isfield(p, {'coefficients', 'expression'}));
end
