function run_suite(solver, folder)
% RUN_SUITE  Answer an exactbfre suite with a MATLAB or Octave solver.
%
%   run_suite(@my_solver)
%
% calls x = my_solver(A_plus, A_minus, b, c) for each case-*.json beside this file, or in the
% folder given second. b and c are columns, and c'*x is to be minimised. Return [] if there is
% no solution. The answers go to results/; then run: exactbfre crosscheck --grade FOLDER
if nargin < 2
  folder = fileparts(mfilename('fullpath'));
end
results = fullfile(folder, 'results');
if ~exist(results, 'dir')
  mkdir(results);
end
cases = dir(fullfile(folder, 'case-*.json'));
for k = 1:numel(cases)
  problem = jsondecode(fileread(fullfile(folder, cases(k).name)));
  shape = [numel(problem.b), numel(problem.c)];
  try
    x = solver(reshape(problem.A_plus, shape), reshape(problem.A_minus, shape), ...
               problem.b(:), problem.c(:));
    if isempty(x)
      answer = 'infeasible';
    elseif ~isreal(x)
      answer = 'error: x is complex';
    else
      answer = sprintf('%.17g ', x);
    end
  catch failure
    answer = ['error: ', strrep(failure.message, newline, ' ')];
  end
  [~, name] = fileparts(cases(k).name);
  file = fopen(fullfile(results, [name, '.txt']), 'w');
  fprintf(file, '%s\n', answer);
  fclose(file);
end
end
