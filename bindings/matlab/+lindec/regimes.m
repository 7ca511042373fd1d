function found = regimes(question, A, varargin)
%REGIMES The answer for every value of the parameters in a matrix, with each special case.
%   R = lindec.regimes(QUESTION, A) takes the QUESTION 'rank', 'solve', 'hermite',
%   'smith', 'frobenius', 'jordan', 'det', 'charpoly' or 'minpoly'.
%   A is a literal such as '[a 1; 1 a]', or a cell
%   array of texts. R is a row of structs. Each holds at the complex values where all
%   the polynomials in its field zero vanish, and none in its field nonzero does. They
%   are disjoint, and the first is the generic one. The other fields are the keys of
%   the command's JSON, with text for each value, and a cell for each row of a matrix.
%
%   The options, beside those of lindec.stability, are
%     'rhs'         the vector or matrix b of 'solve', in the forms of A; by default 0
%     'var'         the variable of the answer, which 'hermite' and 'smith' need
%     'transform'   true to find the transform of a normal form too
%     'assume'      conditions such as 'a ~= 0, b = 2*a'
%     'generic'     true for the generic regime only, which is cheaper
%     'at'          a point such as 'a = 1, b = 1/2', for the answer there
%
%   Example:
%     r = lindec.regimes('rank', {'a', '1'; '1', 'a'});   % [r.rank] is [2 1]
%
%   See also lindec.region.

narginchk(2, Inf);
own = struct('rhs', [], 'var', [], 'transform', false, 'assume', [], 'generic', false, 'at', []);
options = lindec.internal.options(varargin, own);
words = {};
for name = fieldnames(own)'
    value = options.(name{1});
    what = ['the option ''' name{1} ''''];
    if islogical(own.(name{1}))
        if ~(isequal(value, true) || isequal(value, false))
            error('lindec:input', 'lindec: %s is true or false', what);
        end
        value = mat2str(isequal(value, true));
    elseif isempty(value)
        continue
    elseif strcmp(name{1}, 'rhs')
        value = lindec.internal.literal(value);
    end
    words = [words, name, {lindec.internal.text(value, what)}]; %#ok<AGROW>
end
source = struct('symbolic', lindec.internal.literal(A), 'words', {words});
report = lindec.internal.ask('regimes', {source}, {lindec.internal.text(question, 'the question')}, options);
lindec.internal.warn_notes(report);
found = report.regimes;
end
