% octave write.m JOBS: each line of JOBS is JSON with data, and code that prints a file or writes it itself.

for line = strsplit(fileread(argv(){end}), "\n")
    job = jsondecode(line{1});
    file = job.file;
    with_nan = job.costs;
    costs = with_nan;
    costs(isnan(costs)) = Inf;
    a = job.supplies';
    b = job.demands';
    if isfield(job, "plan")
        plan = job.plan;
        total = job.total;
        [pair_rows, pair_columns] = find(plan);
        pairs = [pair_rows(:), pair_columns(:)];
        columns = zeros(1, rows(plan));
        columns(pair_rows) = pair_columns;
    end

    printed = evalc(job.code);
    if !isempty(printed)
        output = fopen(file, "w");
        fputs(output, printed);
        fclose(output);
    end
end
