function [value, exact] = ask(question, operands, parameters, options)
%ASK Put one question of src/questions.c to the library, and raise its errors and warnings.
%   OPERANDS is a cell array of what lindec.internal.matrix or lindec.internal.dynamics give, PARAMETERS one of numbers
%   and texts, and OPTIONS comes from lindec.internal.options. VALUE has doubles where EXACT has text (see src/reply.c).
%   EXACT is made only if it is asked for.

request = struct('question', question, 'operands', {operands}, 'parameters', {parameters}, ...
    'binary', strcmp(options.floats, 'binary'), 'exact', nargout > 1, 'threads', options.threads, ...
    'timeout', max(0, options.timeout - toc(options.started)), 'limits', options.limits);

% The call runs on another thread. Ctrl-C ends the loop below, and the cleanup then cancels the call.
ticket = lindec.internal.gateway('ticket');
cleanup = onCleanup(@() lindec.internal.gateway('close', ticket));
reply = lindec.internal.gateway('start', ticket, request);
while isempty(reply)
    reply = lindec.internal.gateway('wait', ticket);
end

if strcmp(reply.status, 'timeout')
    % The library was only told of the time that was left.
    error('lindec:timeout', 'lindec: out of time: no answer within %g s', options.timeout);
elseif ~strcmp(reply.status, 'ok')
    error(['lindec:' reply.status], 'lindec: %s', reply.message);
end
for note = [cell(1, 0), reply.notes{:}]
    lindec.internal.warn('lindec:note', note{1});
end
if reply.out_of_range && nargout < 2
    lindec.internal.warn('lindec:range', ...
        'a result is beyond the range of doubles and became 0 or Inf; the second output is exact');
end
value = reply.value;
exact = reply.exact;
if any(strcmp(question, {'rank', 'solve', 'orbit', 'logarithm'})) && isfield(value, 'warning')
    lindec.internal.warn('lindec:rounding', value.warning);
    % The fields of these answers do not depend on the input, so that they can be joined in arrays.
    value = rmfield(value, 'warning');
    if nargout > 1
        exact = rmfield(exact, 'warning');
    end
end
end
