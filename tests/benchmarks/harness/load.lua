-- For wrk. The arguments are the method, a file with the body, and a file with the paths to take in turn.
local requests, turn = {}, 0

function init(args)
  local body = io.open(args[2], "rb"):read("*a")
  wrk.method, wrk.body = args[1], #body > 0 and body or nil
  for path in io.lines(args[3]) do
    wrk.path = path
    requests[#requests + 1] = wrk.format()
  end
end

-- Without this function, wrk repeats one request that it has prepared, which costs it less.
if os.getenv("SEVERAL_PATHS") then
  function request()
    turn = turn % #requests + 1
    return requests[turn]
  end
end

function done(summary, latency)
  local e = summary.errors
  print(string.format("result %d %d %d %d %d", summary.requests, summary.duration, latency.mean,
    latency:percentile(99), e.connect + e.read + e.write + e.status + e.timeout))
end
