-- wrk's side of load.js. Arguments: kind, file of DIDs, hot DIDs (0: none), expected status, mean pause in ms, authority.
local threads = {}
function setup(thread) table.insert(threads, thread) end

function init(args)
  local kind, hot, pause = args[1], tonumber(args[3]), tonumber(args[5])
  local dids = {}
  for did in io.lines(args[2]) do dids[#dids + 1] = did end
  expected, wrong = tonumber(args[4]), 0
  math.randomseed(os.time())

  local function anyDid()
    return dids[math.random(hot > 0 and math.random() < 0.9 and math.min(hot, #dids) or #dids)]
  end
  local tail = " HTTP/1.1\r\nHost: localhost\r\n"
  local function fetch(did) return "GET /oidfed/federation_fetch?sub=" .. did .. tail .. "\r\n" end
  local stem, sent = "did:key:z6MkNoSuchIssuerIsRegistered" .. os.time(), 1e9

  request = ({
    registered = function() return fetch(anyDid()) end,
    record = function() return "GET /oidfed/issuer_record?sub=" .. anyDid() .. tail .. "\r\n" end,
    unknown = function()
      sent = sent + 1
      return fetch(stem .. sent)
    end,
    authorization = function()
      local body = '{"entity_id":"' .. anyDid() .. '","authority_id":"' .. args[6] .. '","action":"issue","resource":"credential"}'
      return "POST /trqp/authorization" .. tail .. "Content-Type: application/json\r\nContent-Length: " .. #body .. "\r\n\r\n" .. body
    end,
  })[kind]

  -- wrk pauses for whole milliseconds. The spread keeps the connections from falling into step.
  if pause > 0 then delay = function() return math.floor(pause * (0.5 + math.random()) + 0.5) end end
end

function response(status)
  if status ~= expected then wrong = wrong + 1 end
end

function done(summary, latency)
  local errors = summary.errors
  io.write(string.format('\n{"requests":%d,"seconds":%f,"p99Ms":%f,"wrong":%d}\n', summary.requests, summary.duration / 1e6,
    latency:percentile(99) / 1000, threads[1]:get("wrong") + errors.connect + errors.read + errors.write + errors.timeout))
end
