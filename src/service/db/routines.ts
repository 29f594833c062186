// The queue's rules, as functions in the database. Each call is one atomic step and one round trip,
// and keeps its plans even behind a pooler. They are made anew after every migration, so a change
// here needs one, if only an empty one.
//
// A job's columns:
//   lane, tier, turn       whose it is, its class of length, and its place in that class
//   subject                what is searched; lines, seconds and depth say how far
//   may_reuse              whether another job's search may answer it
//   is_parked              whether it is out of the line, because its twin is running
//   engine, found_…        who searched it and how far; empty if another's search answered it

export const CHANNEL = "tabiya";
/** The notification for new work. The others are a job's id, or an id or lease followed by `ENDED`. */
export const WORK = "work";
export const ENDED = " ended";

export const RELEASED = "lease = null, lease_until = null, progress = null";
const DONE = `state = 'done', error = null, finished_at = now(), ${RELEASED}`;
const CANCELLED = `state = 'cancelled', finished_at = now(), ${RELEASED}`;

export const leaseUntil = (milliseconds: string) =>
  `now() + ${milliseconds}::integer * interval '1 millisecond'`;

const announceEnd = (id: string) => `pg_notify('${CHANNEL}', ${id} || '${ENDED}')`;

/** A search stops at the first of its limits, so a result that has reached either one will do. */
const answers = (found: string, job: string) =>
  `${job}.may_reuse and ${found}.subject = ${job}.subject and ${found}.lines >= ${job}.lines
  and (${found}.found_seconds >= ${job}.seconds or ${found}.found_depth >= ${job}.depth)`;

const storedResult = (job: string) =>
  `select stored.result from tabiya_jobs stored
  where stored.engine = our_engine and ${answers("stored", job)}
  order by stored.found_depth desc limit 1`;

/** Twins are jobs that ask for the very same search. */
export const isTwinOf = (job: string) =>
  `twin.subject = ${job}.subject and twin.lines = ${job}.lines
  and twin.seconds = ${job}.seconds and twin.depth is not distinct from ${job}.depth`;

const waitingTwinsOf = (job: string) =>
  `select twin.id from tabiya_jobs twin where ${isTwinOf(job)} and twin.state = 'queued' and twin.may_reuse`;

/** A queue swells and empties faster than its statistics follow, so plans must not rest on them. */
const routine = (signature: string, body: string) =>
  `create or replace function ${signature} language plpgsql
  set enable_seqscan = off set enable_bitmapscan = off set enable_sort = off set jit = off
  set plan_cache_mode = force_generic_plan
  as $$ #variable_conflict use_column
  ${body} $$`;

const GIVEN = `rows from (jsonb_to_recordset(jobs) as (
  id uuid, request jsonb, batch uuid, lane text, tier smallint, cost float8,
  subject uuid, lines smallint, seconds float8, depth smallint, may_reuse boolean
)) with ordinality`;

const GIVEN_COLUMNS = "id request batch lane tier subject lines seconds depth may_reuse".split(" ");

const insertJob = (turn: string, result: string) =>
  `insert into tabiya_jobs (${GIVEN_COLUMNS}, turn, result, state, finished_at)
  select ${GIVEN_COLUMNS.map((column) => `job.${column}`)}, ${turn}, ${result},
    case when ${result} is null then 'queued' else 'done' end,
    case when ${result} is not null then now() end`;

/** A lane's jobs are spaced by their cost, and a lane with none waiting starts near the front. */
const endOfLane = (cost: string) =>
  `greatest(
    (select turn from tabiya_jobs own
      where own.lane = job.lane and own.tier = job.tier and finished_at is null
      order by turn desc limit 1),
    coalesce((select turn from tabiya_jobs front
      where front.tier = job.tier and finished_at is null and not is_parked
      order by turn limit 1), 0) - ${cost} / 2
  )`;

/** Stores jobs with their turns, and returns those that a stored result has answered. */
const SUBMIT = routine(
  "tabiya_submit(jobs jsonb, our_engine text) returns table (id uuid)",
  `declare answered uuid[] := '{}';
  begin
    -- For one job, starting the plan for many would take longer than the work.
    if jsonb_array_length(jobs) = 1 then
      declare job record; answer jsonb;
      begin
        select * into job from ${GIVEN};
        answer := (${storedResult("job")});
        ${insertJob(`${endOfLane("job.cost")} + job.cost`, "answer")};
        if answer is not null then answered := array[job.id]; end if;
      end;
    else
      with given as materialized (
        select job.*, (${storedResult("job")}) as result from ${GIVEN} as job
      ), lanes as materialized (
        select lane, tier, ${endOfLane("min(cost)")} as start from given job group by lane, tier
      ), added as (
        ${insertJob(
          "start + coalesce(sum(cost) filter (where result is null) over (partition by lane, tier order by ordinality), 0)",
          "result",
        )}
        from given job join lanes using (lane, tier) order by ordinality
      ) select array(select id from given where result is not null) into answered;
    end if;
    if cardinality(answered) < jsonb_array_length(jobs) then
      perform pg_notify('${CHANNEL}', '${WORK}');
    end if;
    return query select unnest(answered);
  end`,
);

/**
 * Leases the job whose turn it is, in the shortest of `tiers` that has one. A row with no lease is
 * a job that a stored result has answered since it was submitted: call again.
 */
const CLAIM = routine(
  `tabiya_claim(tiers smallint[], our_engine text, lease_ms integer)
  returns table (id uuid, lease uuid, attempts integer, tier smallint, request jsonb, waited float8)`,
  `declare job record; answer jsonb;
  begin
    loop
      select id, state, subject, lines, seconds, depth, may_reuse into job from tabiya_jobs
      where finished_at is null and not is_parked and tier = any(tiers)
        and (lease_until is null or lease_until < now())
      order by tier, turn, seq limit 1 for update skip locked;
      if not found then return; end if;
      exit when not job.may_reuse or job.state = 'running';

      -- Of two workers that reach for twins, the second must see the first one's claim.
      perform pg_advisory_xact_lock(hashtextextended(job.subject::text, 0));
      -- The twin cannot end, and so miss these jobs, until they are parked.
      perform from tabiya_jobs twin
      where ${isTwinOf("job")} and twin.state = 'running' and not twin.is_parked limit 1 for share;
      if found then
        update tabiya_jobs set is_parked = true
        where id = any(array(${waitingTwinsOf("job")} and not twin.is_parked for update skip locked));
        continue;
      end if;

      answer := (${storedResult("job")});
      exit when answer is null;
      update tabiya_jobs set result = answer, ${DONE} where id = job.id;
      perform ${announceEnd("job.id")};
      id := job.id;
      return next;
      return;
    end loop;
    return query update tabiya_jobs
      set state = 'running', attempts = attempts + 1, progress = null,
        lease = gen_random_uuid(), lease_until = ${leaseUntil("lease_ms")}
      where id = job.id
      returning id, lease, attempts, tier, request, extract(epoch from now() - created_at)::float8;
  end`,
);

/** Gives a result to the job that holds the lease, and to every waiting job that it answers. */
const FINISH = routine(
  `tabiya_finish(held uuid, answer jsonb, our_engine text, reached_seconds float8, reached_depth smallint)
  returns table (id uuid, is_shared boolean)`,
  `declare ended record;
  begin
    for ended in
      with searched as (
        update tabiya_jobs
        set result = answer, engine = our_engine, found_seconds = reached_seconds, found_depth = reached_depth, ${DONE}
        where lease = held returning id, subject, lines, found_seconds, found_depth
      ), sharing as (
        update tabiya_jobs set result = answer, ${DONE}
        where id = any(array(
          select waiting.id from searched, lateral (
            select job.id from tabiya_jobs job where job.state = 'queued' and ${answers("searched", "job")}
            for update skip locked
          ) waiting
        )) returning id
      ) select id, false as is_shared from searched union all select id, true from sharing
    loop
      perform ${announceEnd("ended.id")};
      id := ended.id;
      is_shared := ended.is_shared;
      return next;
    end loop;
  end`,
);

/** Returns the jobs that had not ended. A search that a twin is waiting for goes on, as the twin's. */
const CANCEL = routine(
  "tabiya_cancel(ids uuid[]) returns table (id uuid, stopped_lease uuid)",
  `declare job record;
  begin
    for id in
      update tabiya_jobs set ${CANCELLED} where id = any(ids) and state = 'queued' returning id
    loop
      perform ${announceEnd("id")};
      return next;
    end loop;
    for job in select * from tabiya_jobs where id = any(ids) and state in ('queued', 'running') for update loop
      update tabiya_jobs set ${CANCELLED} where id = job.id;
      update tabiya_jobs
      set state = 'running', attempts = job.attempts, lease = job.lease, lease_until = job.lease_until,
        progress = job.progress, is_parked = false
      where job.lease is not null and id = (${waitingTwinsOf("job")} limit 1 for update skip locked);
      id := job.id;
      stopped_lease := case when not found then job.lease end;
      perform ${announceEnd("topic")} from unnest(array[job.id, stopped_lease]) as topic where topic is not null;
      return next;
    end loop;
  end`,
);

/** However a search stops, the jobs that it has not answered go back in line. */
const UNPARK = [
  routine(
    "tabiya_unpark() returns trigger",
    `begin
      update tabiya_jobs set is_parked = false where subject = old.subject and is_parked and state = 'queued';
      if found then perform pg_notify('${CHANNEL}', '${WORK}'); end if;
      return null;
    end`,
  ),
  "drop trigger if exists tabiya_unpark on tabiya_jobs",
  `create trigger tabiya_unpark after update of state on tabiya_jobs for each row
  when (old.state = 'running' and new.state <> 'running') execute function tabiya_unpark()`,
];

/** Some servers withhold this by default. It gives nothing away: they run with their caller's rights. */
const GRANT =
  "grant execute on function tabiya_submit, tabiya_claim, tabiya_finish, tabiya_cancel to public";

export const ROUTINES = [SUBMIT, CLAIM, FINISH, CANCEL, ...UNPARK, GRANT];
