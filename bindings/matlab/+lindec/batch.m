function [verdicts, why] = batch(systems, varargin)
%BATCH Decide many systems at once, across the threads.
%   VERDICTS = lindec.batch(C, TIME) takes a cell array of square matrices of any
%   sizes and forms, and gives a cell array of their verdicts in the shape of C.
%   C may also hold ss models. If it holds nothing else, TIME may be left out.
%
%   VERDICTS = lindec.batch(A, TIME) decides each page A(:, :, k) of an array.
%   VERDICTS is a column, or has the sizes of A from the third on.
%
%   [VERDICTS, WHY] = lindec.batch(...) also gives a struct array of that shape, with
%   the fields that lindec.stability gives.
%
%   The options are those of lindec.stability, with one timeout and at most one
%   warning for the whole batch.
%
%   Example:
%     lindec.batch(cat(3, -eye(2), [0 1; -1 0]), 'continuous')   % {'stable'; 'marginal'}
%
%   See also lindec.stability.

narginchk(1, Inf);
[discrete, pairs] = lindec.internal.split_time(varargin);
options = lindec.internal.options(pairs);
shape = size(systems);
if iscell(systems)
    [sources, discrete] = from_cells(systems, discrete, varargin);
elseif isnumeric(systems) || islogical(systems)
    sources = {lindec.internal.array(systems)};
    shape = [shape(3:end), 1, 1];
else
    error('lindec:input', 'lindec: a batch is a cell array or the pages of an array, not %s', ...
        lindec.internal.describe(systems));
end
if isempty(discrete)
    lindec.internal.split_time(varargin, 'required');
end

why = lindec.internal.ask('explain_batch', sources, {discrete}, options);
if isempty(why)
    why = struct('verdict', {}, 'bounded', {}, 'reason', {}, 'method', {}, 'binary_verdict', {}, 'warning', {}, ...
        'fragile', {});
end
why = reshape(why, shape);
verdicts = reshape({why.verdict}, shape);
doubtful = find(~cellfun('isempty', {why.warning}));
fragile = find([why.fragile]);
if ~isempty(fragile)
    lindec.internal.warn('lindec:fragile', sprintf('%d of the %d verdicts are fragile. In matrix %d, %s', ...
        numel(fragile), numel(why), fragile(1), why(fragile(1)).warning));
elseif isempty(options.floats) && ~isempty(doubtful)
    lindec.internal.warn_binary(sprintf('for %d of the %d matrices the reading may matter. In matrix %d, %s', ...
        numel(doubtful), numel(why), doubtful(1), why(doubtful(1)).warning));
end
end

function [sources, discrete] = from_cells(sources, discrete, rest)
% Doubles need no conversion, and a loop over them would take longer than their verdicts.
ready = cellfun('isclass', sources, 'double') & cellfun('ndims', sources) == 2;
models = 0;
for k = find(~ready(:))'
    try
        if isa(sources{k}, 'ss')
            [sources(k), discrete] = lindec.internal.model(sources{k}, discrete);
            models = models + 1;
        else
            sources{k} = lindec.internal.matrix(sources{k});
        end
    catch failure
        if ~strncmp(failure.identifier, 'lindec:', 7)
            rethrow(failure);
        end
        error(failure.identifier, 'lindec: matrix %d of the batch%s', k, failure.message(7:end));
    end
end
if models < numel(sources)
    lindec.internal.split_time(rest, 'required');
end
end
