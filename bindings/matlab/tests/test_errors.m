function test_errors()
% Bad input gets an identifier, and a message with its cause and place.

stability = @(A, varargin) @() lindec.stability(A, 'continuous', varargin{:});
refused(stability([1 2 3]), 'lindec:input', native2unicode(uint8([49 195 151 51]), 'UTF-8'));
refused(stability([1 NaN; 0 1]), 'lindec:input', 'row 1, column 2 is NaN');
refused(stability(sparse([1 0; 0 -Inf])), 'lindec:input', 'row 2, column 2 is infinite');
refused(stability(complex(0, Inf)), 'lindec:input', 'infinite');
refused(stability(zeros(2, 2, 2)), 'lindec:input', '2-by-2-by-2 double');
refused(stability(@sin), 'lindec:input', 'function_handle');
refused(stability({1}), 'lindec:input', '1-by-1 cell');
refused(stability(struct('re', 1)), 'lindec:input', 'struct');
refused(stability(['[1]'; '[2]']), 'lindec:input', '2-by-3 char');
refused(stability(['[1]' char(0) 'x']), 'lindec:input', 'NUL');
refused(stability(['[1' char(255) ']']), 'lindec:input', 'lindec: ');
for entry = {'', '1, 2', '1) (2', '(1', '1]', '1 % one'}
    refused(stability({'1', '2'; entry{1}, '4'}), 'lindec:input', 'row 2, column 1');
end
refused(stability(lindec.polynomial(0)), 'lindec:input', 'zero');
refused(stability(lindec.polynomial(eye(2))), 'lindec:input', 'one row or column');
refused(@() lindec.determinant(lindec.polynomial([1 1])), 'lindec:input', 'a matrix is');
refused(@() lindec.solve(eye(2), [1; NaN]), 'lindec:input', 'matrix 2: ');

refused(@() lindec.stability(1), 'lindec:input', 'give the time');
refused(@() lindec.stability(1, 'threads', 1), 'lindec:input', 'give the time');
refused(@() lindec.stability(1, 0), 'lindec:input', 'the time must be');
refused(stability(1, 'floats'), 'lindec:input', 'has no value');
refused(stability(1, 'floats', 'exact'), 'lindec:input', '''exact''');
refused(stability(1, 'started', 0), 'lindec:input', 'no option');
for wrong = {-1, NaN, 1i, [1 2], '1', []}
    refused(stability(1, 'timeout', wrong{1}), 'lindec:input', 'timeout');
    refused(stability(1, 'threads', wrong{1}), 'lindec:input', 'threads');
    refused(stability(1, 'limits', struct('order', wrong{1})), 'lindec:input', 'order');
end
refused(stability(1, 'limits', struct('height', 1)), 'lindec:input', 'height');
refused(stability('[1e100001]'), 'lindec:limit', 'exponent');
refused(stability(lindec.polynomial('s^3'), 'limits', struct('order', 2)), 'lindec:limit', 'order');
refused(@() lindec.charpoly(ones(40), 'limits', struct('memory', 2^10)), 'lindec:limit', 'memory');
same(lindec.rank(1, 'limits', struct('exponent', Inf, 'digits', 2e5), 'threads', int8(2)), 1);

% Users' text is never a format.
format = '%s%n\n%d';
refused(@() lindec.stability(1, format), 'lindec:input', format);
refused(stability(1, format, 1), 'lindec:input', format);
refused(@() lindec.read(format), 'lindec:io', format);
refused(@() lindec.batch({lindec.file(format)}, 'discrete'), 'lindec:io', format);

refused(@() lindec.charpoly(rand(600), 'timeout', 0.1), 'lindec:timeout', 'within 0.1 s');
same(lindec.determinant(2), 2);

% The gateway holds no pointer for the host to get wrong, and takes nothing on trust.
ticket = @() lindec.internal.gateway('ticket');
refused(@() lindec.internal.gateway(), 'lindec:internal', 'unknown');
refused(@() lindec.internal.gateway('wait', ticket()), 'lindec:internal', 'unknown');
refused(@() lindec.internal.gateway('close', 1e15), 'lindec:internal', 'unknown');
for request = {1, struct(), struct('question', 'det'), struct('question', {})}
    reply = lindec.internal.gateway('start', ticket(), request{1});
    same(reply.status, 'internal');
end
for operands = {{}, {1, 1}, {int8(1)}, {true}, {{}}, {struct('re', 1)}, {struct('file', 1)}, 1}
    refused(@() lindec.internal.ask('det', operands{1}, {}, lindec.internal.options({})), 'lindec:internal', 'gateway');
end
end
