function p = problem(varargin)
%PROBLEM A system x' = A*x + B*input, with a set of starts and an unsafe set.
%   P = lindec.problem(KEY, VALUE, ...) takes values under the keys of a problem file:
%     'A', 'B', 'C', 'D'   matrices, or 'model' with the path of a file that has them.
%                          The outputs y1, y2, ... are C*x + D*input
%     'initial', 'unsafe'  a text such as '0 <= x1 <= 1 and x2 = 0', or a cell array of
%                          them; a point as a column; or a box as [lower, upper]
%     'stay_inside'        the same: to leave this set is unsafe too
%     'input'              numbers, or a cell array of texts such as 'c*exp(-t)'
%     'constants', 'disturbances'   texts that bound the symbols of the input
%     'states'             a cell array of names
%     'horizon'            a time; by default Inf
%     'time'               'continuous', the default, or 'discrete'
%
%   P = lindec.problem(SYS, KEY, VALUE, ...) takes A, B, C, D, the time and the names of
%   the states from an ss model. In discrete time, t and the horizon count steps.
%   P = lindec.problem(PATH) stands for a TOML file.
%
%   Example:
%     p = lindec.problem('A', [0 1; 0 0], 'input', [0 -1], 'initial', [0 1; 0 2], 'unsafe', 'x1 > 3');
%
%   See also lindec.reach, lindec.bounds, lindec.plotreach.

narginchk(1, Inf);
p = struct('path', '', 'matrices', {{}}, 'keys', {{}}, 'texts', {{}});
pairs = varargin;
if isa(pairs{1}, 'lti')
    pairs = [of_model(pairs{1}, pairs(2:end)), pairs(2:end)];
elseif nargin == 1
    p.path = lindec.internal.text(pairs{1}, 'the path of a problem');
    return
end
for k = 1:2:numel(pairs)
    key = lindec.internal.text(pairs{k}, 'a key of a problem');
    if k == numel(pairs)
        error('lindec:input', 'lindec: the key ''%s'' has no value', key);
    end
    p = with_value(p, key, pairs{k + 1});
end
end

function pairs = of_model(sys, own)
if ~isa(sys, 'ss')
    error('lindec:unsupported', 'lindec: a problem needs the states of an ss model, not a %s', class(sys));
end
[a, discrete] = lindec.internal.model(sys, []);
if ismethod(sys, 'hasdelay') && hasdelay(sys)
    error('lindec:unsupported', 'lindec: the model has delays, which a problem cannot have');
end
[~, B, C, D, ~, sample_time] = dssdata(sys);
if sample_time > 0 && sample_time ~= 1
    lindec.internal.warn('lindec:note', sprintf('the sample time is %g, but t and the horizon count steps', sample_time));
end
times = {'continuous', 'discrete'};
pairs = {'A', a{1}, 'B', B, 'C', C, 'D', D, 'time', times{1 + discrete}};
names = get(sys, 'StateName');
if all(cellfun(@isempty, names)) || any(strcmp(own(1:2:end), 'states'))
    return
elseif are_usable(names(:)', own)
    pairs = [pairs, {'states', names}];
else
    lindec.internal.warn('lindec:note', ['the names of the model''s states cannot all stand in a condition, so they ' ...
        'are not used: the states are x1, x2, ... in the order of A, unless ''states'' names them']);
end
end

function usable = are_usable(names, own)
% A name must not be a word of the notation, the number of another state or of an output, or a symbol of OWN keys.
taken = {'t', 'i', 'im', 'pi', 'and', 'or', 'not'};
for k = find(strcmp(own(1:end - 1), 'constants') | strcmp(own(1:end - 1), 'disturbances'))
    if iscellstr(own{k + 1}) || ischar(own{k + 1}) || isa(own{k + 1}, 'string')
        words = regexp(cellstr(own{k + 1}), '[A-Za-z_]\w*', 'match');
        taken = [taken, words{:}]; %#ok<AGROW>
    end
end
numbered = arrayfun(@(k) sprintf('x%d', k), 1:numel(names), 'UniformOutput', false);
is_reserved = ~cellfun(@isempty, regexp(names, '^([xy]\d+|(?i:inf|infinity|nan))$', 'once')) & ~strcmp(names, numbered);
usable = all(cellfun(@isvarname, names) & ~is_reserved & ~ismember(names, taken)) && numel(unique(names)) == numel(names);
end

function p = with_value(p, key, value)
is_matrix = any(strcmp(key, {'A', 'B', 'C', 'D'}));
if isempty(value) || (strcmp(key, 'horizon') && isequal(value, Inf))
    % An empty conjunction is true.
    if any(strcmp(key, {'initial', 'unsafe', 'stay_inside'}))
        p.texts = [p.texts, {key, '0 = 0'}];
    end
elseif isnumeric(value) || islogical(value) || isstruct(value)
    if ~isstruct(value) || isfield(value, 'file')
        value = lindec.internal.matrix(value);
    end
    p.keys{end + 1} = key;
    p.matrices{end + 1} = value;
elseif is_matrix && ~ischar(value)
    p.texts = [p.texts, {key, lindec.internal.literal(value)}];
else
    if isa(value, 'string')
        value = cellstr(value);
    elseif ~iscell(value)
        value = {value};
    end
    for item = value(:)'
        text = item{1};
        if isnumeric(text) && isscalar(text)
            [~, exact] = lindec.show(text);
            text = exact{1};
        end
        p.texts = [p.texts, {key, lindec.internal.text(text, ['a value of ''' key ''''])}];
    end
end
end
