function [solved, exact] = solve(A, varargin)
%SOLVE Every solution of A*x = b, exactly, for a matrix of any shape.
%   [S, EXACT] = lindec.solve(A, B) gives a struct with the fields
%     rank         the rank of A
%     solvable     whether each column of B has a solution; if not, the next two are empty
%     particular   a solution of A*x = B, with a column for each of B
%     nullspace    a matrix whose columns are a basis of the solutions of A*x = 0
%   S has the nearest doubles, and EXACT has cell arrays of text in their place.
%
%   lindec.solve(A) takes B as 0. The forms of A and B, and
%   the options, are those of lindec.stability.
%
%   Example:
%     s = lindec.solve([1 2; 3 4], [5; 6]);   % s.particular is [-4; 4.5]
%
%   See also lindec.rank.

narginchk(1, Inf);
% B may be text too, so only the number of arguments tells it from the name of an option.
given = mod(numel(varargin), 2);
options = lindec.internal.options(varargin(1 + given:end));
operands = {lindec.internal.matrix(A)};
if given
    operands{2} = lindec.internal.matrix(varargin{1});
end
if nargout > 1
    [solved, exact] = lindec.internal.ask('solve', operands, {}, options);
    exact = in_columns(exact, {});
else
    solved = lindec.internal.ask('solve', operands, {}, options);
end
solved = in_columns(solved, []);
end

function solved = in_columns(report, none)
% NONE is an empty array of the right class.
solution = report.solution;
solved = struct('rank', report.rank, 'solvable', ~isempty(solution), 'particular', {none}, 'nullspace', {none});
if solved.solvable
    n = numel(solution.particular);
    solved.particular = reshape(none, 0, 1);
    if n > 0 && iscell(solution.particular) && ~ischar(solution.particular{1})
        solved.particular = vertcat(solution.particular{:});
    elseif n > 0
        solved.particular = solution.particular(:);
    end
    solved.nullspace = reshape([none, solution.nullspace{:}], n, numel(solution.nullspace));
end
end
