-- The second half of Headgate's script, behind leases.lua: the meters. Each call is atomic. They mirror those of
-- core/limits/limiter, and both pass the same tests.

local FIXED, SLIDING, BUCKET, DECAY, CONCURRENCY, CALENDAR = 0, 1, 2, 3, 4, 5
local ENFORCE, SHADOW, OBSERVE = 0, 1, 2
local UNLIMITED, LONGEST = 1e15, 315360000e6
local min, max, fmod, pack = math.min, math.max, math.fmod, struct.pack
local now = realNow

local function divide(a, b)
  local rest = fmod(a, b)
  return (a - rest) / b, rest
end

-- a * b / c and its remainder, where the product may be too large for a double.
local function multiplyAndDivide(a, b, c)
  if a * b < 2 ^ 53 then return divide(a * b, c) end
  local quotient, rest = 0, 0
  local times, over = divide(b, c)
  while a > 0 do
    local bit
    a, bit = divide(a, 2)
    quotient, rest = quotient + bit * times, rest + bit * over
    if rest >= c then quotient, rest = quotient + 1, rest - c end
    times, over = 2 * times, 2 * over
    if over >= c then times, over = times + 1, over - c end
  end
  return quotient, rest
end

-- A rate meter is a string: when it expires, the second of its next warning, three numbers a, b and c, and for a
-- sliding window its slices. Each kind below gives read, waitFor, charge and emptyAt.

local function fixedWindow() -- a: the start; b: what is used.
  local function read(m)
    if m.b == 0 or now >= m.a + m.window then return 0, 0 end
    return m.b, m.a + m.window - max(now, m.a)
  end
  return read, function(m, cost)
    if cost > m.limit then return m.window end
    local used, resetIn = read(m)
    return used + cost <= m.limit and 0 or resetIn
  end, function(m, cost)
    if read(m) == 0 then m.a, m.b = now, 0 end
    m.b = min(m.b + cost, UNLIMITED)
  end, function(m)
    return m.a + m.window
  end
end

local function slidingWindow() -- a: the last charge; b: the total. A slice is its last charge and what it holds.
  local function firstLive(m, at)
    local used, offset = m.b, 1
    while offset < #m.slices do
      local last, held = unpack('<dd', m.slices, offset)
      if last + m.window > at then return used, last + m.window - at, offset end
      used, offset = used - held, offset + 16
    end
    return 0, 0, offset
  end
  return function(m)
    return firstLive(m, max(now, m.a))
  end, function(m, cost)
    if cost > m.limit then return m.window end
    local at, used, offset = max(now, m.a), m.b, 1
    local fitsAt = at
    while used + cost > m.limit do
      local last, held = unpack('<dd', m.slices, offset)
      used, offset, fitsAt = used - held, offset + 16, max(at, last + m.window)
    end
    return fitsAt - at
  end, function(m, cost)
    local at = max(now, m.a)
    local total, _, offset = firstLive(m, at)
    local slices = m.slices:sub(offset)
    local length, held = max(divide(m.window, 60), 1), 0
    if #slices > 0 then
      local last, heldSoFar = unpack('<dd', slices, #slices - 15)
      if divide(last, length) == divide(at, length) then slices, held = slices:sub(1, -17), heldSoFar end
    end
    cost = min(cost, UNLIMITED - held)
    m.slices, m.a, m.b = slices .. pack('<dd', at, held + cost), at, total + cost
  end, function(m)
    return m.a + m.window
  end
end

-- a: the last charge; b: whole tokens taken; c: a part of one more, of `window` parts. In place of slices it has a mark
-- while it is overdrawn.
local function tokenBucket()
  local function debtAt(m, at)
    local whole, part = m.b, min(m.c, m.window)
    if whole >= m.burst and m.slices == '' then whole, part = m.burst, 0 end
    local refilled, refilledPart = multiplyAndDivide(max(at - m.a, 0), m.limit, m.window)
    whole, part = whole - refilled, part - refilledPart
    if part < 0 then whole, part = whole - 1, part + m.window end
    if whole < 0 then return 0, 0 end
    return whole, part
  end
  local function timeToRefill(m, whole, part)
    if whole < 0 or whole + part == 0 then return 0 end
    if m.limit == 0 then return LONGEST end
    local wait, rest = multiplyAndDivide(whole, m.window, m.limit)
    return min(wait + divide(rest + part + m.limit - 1, m.limit), LONGEST)
  end
  return function(m)
    local whole, part = debtAt(m, now)
    if part > 0 then return whole + 1, timeToRefill(m, 0, part) end
    return whole, timeToRefill(m, min(whole, 1), 0)
  end, function(m, cost)
    if cost > m.burst then return m.window end
    local whole, part = debtAt(m, now)
    return timeToRefill(m, whole - (m.burst - cost), part)
  end, function(m, cost)
    local whole, part = debtAt(m, now)
    if m.slices == '' or whole + min(part, 1) <= m.burst then whole, m.slices = whole + cost, '' end
    m.a, m.b, m.c = max(now, m.a), whole, part
  end, function(m)
    return m.a + timeToRefill(m, debtAt(m, m.a))
  end, debtAt
end

local function decay() -- a: the whole second of the last charge; b: the total.
  local second = now - fmod(now, SECOND)
  local function emptyAt(m)
    return m.a + 4 * m.window
  end
  local function afterOneSecond(m, total)
    local steps = m.window / SECOND
    return total - divide(total + steps - 1, steps)
  end
  local function totalNow(m)
    if now >= emptyAt(m) then return 0 end
    local total = m.b
    for _ = m.a + SECOND, now, SECOND do
      if total == 0 then break end
      total = afterOneSecond(m, total)
    end
    return total
  end
  return function(m)
    local used = divide(totalNow(m), m.window / SECOND)
    return used, used == 0 and 0 or second + SECOND - now
  end, function(m)
    if m.limit == 0 then return m.window end
    local at, total = max(now, m.a), totalNow(m)
    local fitsAt = at
    while divide(total, m.window / SECOND) >= m.limit and fitsAt < emptyAt(m) do
      total, fitsAt = afterOneSecond(m, total), fitsAt - fmod(fitsAt, SECOND) + SECOND
    end
    return fitsAt - at
  end, function(m, cost)
    m.b = min(totalNow(m) + cost, UNLIMITED)
    m.a = max(m.a, second)
  end, emptyAt
end

local function loadRate(m, key, algorithm)
  local make = algorithm == FIXED and fixedWindow or algorithm == SLIDING and slidingWindow
      or algorithm == BUCKET and tokenBucket or algorithm == DECAY and decay
  m.read, m.waitFor, m.charge, m.emptyAt, m.debtAt = make()
  local stored = call('GET', key)
  if stored and unpack('<d', stored) > now then
    m.expiry, m.nextWarning, m.a, m.b, m.c = unpack('<ddddd', stored)
    m.slices = stored:sub(41)
  else
    m.nextWarning, m.a, m.b, m.c, m.slices = 0, 0, 0, 0, ''
  end
end

local function store(key, expiry, rest)
  -- Redis expires keys on its own clock, which a caller's time does not move.
  local milliseconds = max(divide(expiry - now, 1000), 0) + (now == realNow and 2 or 3600000)
  call('SET', key, pack('<d', expiry) .. rest, 'PX', ('%d'):format(milliseconds))
end

local function saveRate(m, key)
  store(key, max(m:emptyAt(), m.nextWarning * SECOND), pack('<dddd', m.nextWarning, m.a, m.b, m.c) .. m.slices)
end

local function addLeases(key, first, last)
  local expiry = leaseExpiry()
  for i = first, last do
    if call('ZADD', key, expiry, ARGV[i]) == 1 then count(key, ARGV[i], 1) end
  end
  call('PEXPIRE', key, LEASE_MILLISECONDS)
end

local function dropExpired(key)
  for _, lease in ipairs(call('ZRANGEBYSCORE', key, 1, (divide(realNow, 1000)))) do dropLease(key, lease) end
end

local function loadConcurrency(m, key)
  dropExpired(key)
  local costs = call('ZSCORE', key, 't')
  m.used = call('ZCOUNT', key, '-inf', -1) + (costs and -costs - 1 or 0)
  m.added = 0
  for i = m.firstLease, m.lastLease do
    local lease = ARGV[i]
    m.added = m.added + (#lease == 25 and m.cost or call('ZSCORE', key, 'm' .. lease:sub(26)) and 0 or 1)
  end
end

-- A calendar meter is a hash. Its fields 'a' and 'b' are the two periods that were charged last, each a start, an end,
-- what was admitted, what is used, and the fullest that it has been. 'w' is the second of its next warning. Each other
-- field is a day's number, with what was admitted on it.
local DAYS_KEPT = 440

local function holds(tally, at)
  if not tally then return false end
  local start, stop = unpack('<dd', tally)
  return start <= at and at < stop
end

local function loadCalendar(m, key, offset)
  m.at, m.start, m.stop, m.day, m.isUsage, offset = unpack('<ddddB', ARGV[2], offset)
  local stored = call('HMGET', key, 'a', 'b', 'w')
  if holds(stored[1], m.at) then m.tally = stored[1] else m.tally, m.earlier = holds(stored[2], m.at) and stored[2], stored[1] end
  m.admitted, m.used, m.percent, m.nextWarning = 0, 0, 0, tonumber(stored[3]) or 0
  if m.tally then m.admitted, m.used, m.percent = unpack('<ddd', m.tally, 17) end
  return offset
end

-- It keeps the last days that have any usage, and goes by no clock, so a wrong one erases nothing.
local function pruneDays(key)
  if call('HLEN', key) <= DAYS_KEPT + 3 then return end
  local oldest = math.huge
  for _, field in ipairs(call('HKEYS', key)) do oldest = min(oldest, tonumber(field) or oldest) end
  call('HDEL', key, ('%d'):format(oldest))
end

local function saveCalendar(m, key, admitted)
  m.admitted = max(min(m.admitted + admitted, UNLIMITED), 0)
  local tally = pack('<ddddd', m.start, m.stop, m.admitted, m.used, m.percent)
  if m.earlier then call('HSET', key, 'a', tally, 'b', m.earlier) elseif tally ~= m.tally then call('HSET', key, 'a', tally) end
  local isNewDay = admitted ~= 0 and call('HINCRBY', key, ('%d'):format(m.day), ('%d'):format(admitted)) == admitted
  if isNewDay then pruneDays(key) end
  if isNewDay or not m.tally then call('EXPIRE', key, DAYS_KEPT * 86400) end
end

local function commitCalendar(m, key, uses, passes)
  local admitted, before, warned = passes and m.isUsage == 1 and m.cost or 0, m.percent, 0
  if m.mode ~= OBSERVE and (m.tally or admitted > 0 or (uses and m.cost > 0)) then
    m.used = min(m.used + (uses and m.cost or 0), UNLIMITED)
    if m.limit > 0 and m.limit < UNLIMITED then m.percent = max(before, (divide(100 * min(m.used, m.limit), m.limit))) end
    saveCalendar(m, key, admitted)
    if uses and m.warnAt >= 0 and m.used >= m.warnAt and divide(now, SECOND) >= m.nextWarning then
      warned = 1
      call('HSET', key, 'w', ('%d'):format(divide(now, SECOND) + 1))
    end
  end
  local resetIn = m.stop - m.at
  return pack('<BBddddBBB', m.allowed and 1 or 0, warned, m.used, resetIn, m.allowed and 0 or resetIn,
    (uses or passes) and m.cost or -1, uses and 1 or 0, before, m.percent)
end

-- A line for each key: the period that holds ARGV[2], and the days from ARGV[3] to ARGV[4] with what each admitted.
local function usage()
  local lines, at, from, to = {}, tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
  for i, key in ipairs(KEYS) do
    local stored, words = call('HMGET', key, 'a', 'b'), { '0 0 0 0' }
    local tally = holds(stored[1], at) and stored[1] or holds(stored[2], at) and stored[2]
    if tally then words[1] = ('%d %d %d %d'):format(unpack('<dddd', tally)) end
    local fields = from <= to and call('HGETALL', key) or {}
    for j = 1, #fields, 2 do
      local day = tonumber(fields[j])
      if day and day >= from and day <= to then words[#words + 1] = fields[j] .. ' ' .. fields[j + 1] end
    end
    lines[i] = table.concat(words, ' ')
  end
  return table.concat(lines, '\n')
end

-- A ban is a sliding window of its key's refusals, whose c is the number of the last ban, and whose next warning is the
-- end of that. It is forgotten when the ban and the refusals are.
local function loadBan(m, key, offset)
  local ban = { key = key }
  ban.onlyChecks, ban.limit, ban.window, ban.length, ban.growth, ban.longest, ban.memory, offset =
      unpack('<Bdddddd', ARGV[2], offset)
  loadRate(ban, key, SLIDING)
  m.ban, m.isBanned = ban, ban.nextWarning > now
  return offset
end

-- Gives the state of the ban, its number, and the time that is left of it.
local function commitBan(m)
  local ban, state = m.ban, m.isBanned and 1 or 0
  if m.isRefused then
    ban:charge(1)
    if ban.b >= ban.limit then
      ban.c = ban.nextWarning + ban.memory > now and min(ban.c + 1, 65535) or 1
      ban.nextWarning = now + math.floor(min(ban.length * ban.growth ^ (ban.c - 1), ban.longest))
      state, ban.a, ban.b, ban.slices = 2, 0, 0, ''
    end
    store(ban.key, max(ban:emptyAt(), ban.nextWarning + ban.memory),
      pack('<dddd', ban.nextWarning, ban.a, ban.b, ban.c) .. ban.slices)
  end
  return pack('<Bdd', state, ban.c, ban.nextWarning - now)
end

-- ARGV[2] is the time, or 0 for Redis's own, whether something elsewhere has refused, and then each charge. That has a
-- key, and its ban the next one. The leases of all charges follow.
local function load()
  local statedNow, isVetoed, offset = unpack('<dB', ARGV[2])
  if statedNow > 0 then now = statedNow end
  local meters, lastLease, nextKey = {}, 2, 1
  while KEYS[nextKey] do
    local key, algorithm, mode, hasBan, limit, window, burst, cost, refusalCost, warnAt, warnCost, leases = KEYS[nextKey]
    algorithm, mode, hasBan, limit, window, burst, cost, refusalCost, warnAt, warnCost, leases, offset =
        unpack('<BBBdddddddd', ARGV[2], offset)
    local m = {
      key = key, mode = mode, limit = limit, window = window, burst = burst, cost = cost, refusalCost = refusalCost,
      warnAt = warnAt, warnCost = warnCost, firstLease = lastLease + 1, lastLease = lastLease + leases,
    }
    lastLease = m.lastLease
    if algorithm == CONCURRENCY then
      loadConcurrency(m, key)
    elseif algorithm == CALENDAR then
      offset = loadCalendar(m, key, offset)
    else
      loadRate(m, key, algorithm)
    end
    if hasBan == 1 then offset = loadBan(m, KEYS[nextKey + 1], offset) end
    meters[#meters + 1], nextKey = m, nextKey + 1 + hasBan
  end
  return meters, isVetoed == 1
end

local function commitRate(m, key, admits)
  local charged, warned = admits and m.cost or m.isRefused and m.refusalCost or 0, 0
  if charged > 0 then m:charge(charged) end
  local used, resetIn = m:read()
  if admits and m.warnAt >= 0 and used >= m.warnAt and divide(now, SECOND) >= m.nextWarning then
    warned, m.nextWarning, charged = 1, divide(now, SECOND) + 1, charged + m.warnCost
    if m.warnCost > 0 then m:charge(m.warnCost) end
    used, resetIn = m:read()
  end
  -- A refusal writes only if a longer window has made the meter last longer.
  if charged > 0 or warned == 1 or (m.isRefused and m.expiry and m:emptyAt() > m.expiry) then saveRate(m, key) end
  return pack('<BBddddd', m.allowed and 1 or 0, warned, used, resetIn, m.allowed and 0 or m:waitFor(m.cost),
    admits and charged or -1, max(now, m.a))
end

local function commitConcurrency(m, key, admits)
  if admits and m.lastLease >= m.firstLease then addLeases(key, m.firstLease, m.lastLease) end
  return pack('<BBdddd', m.allowed and 1 or 0, 0, m.used + (admits and m.added or 0), 0, m.allowed and 0 or SECOND,
    admits and 0 or -1)
end

if operation == 'decide' then -- Gives each charge's verdict, and what it was charged.
  local meters, isVetoed = load()
  local admitted, shadowAdmitted = not isVetoed, not isVetoed
  for _, m in ipairs(meters) do
    if m.ban and m.ban.onlyChecks == 1 then
      m.allowed = true
    elseif m.read then
      m.allowed = m:waitFor(m.cost) == 0
    elseif m.at then
      m.allowed = m.limit == UNLIMITED or m.used + m.cost <= m.limit
    else
      m.allowed = m.added == 0 or m.used + m.added <= m.limit
    end
    if (m.isBanned or not m.allowed) and m.mode ~= OBSERVE then
      m.isRefused, shadowAdmitted = not m.isBanned, false
      if m.mode == ENFORCE then admitted = false end
    end
  end
  local verdicts = ''
  for _, m in ipairs(meters) do
    local admits = m.mode == ENFORCE and admitted or m.mode == SHADOW and shadowAdmitted
    local commit = m.read and commitRate or m.at and commitCalendar or commitConcurrency
    verdicts = verdicts .. commit(m, m.key, admits, admitted and m.mode ~= OBSERVE)
    if m.ban then verdicts = verdicts .. commitBan(m) end
  end
  return verdicts
elseif operation == 'adjust' then -- ARGV[2] is the time or 0, the change, and the receipt.
  local key, m = KEYS[1], {}
  local statedNow, change, algorithm, at, used, isUsed, offset
  statedNow, change, algorithm, m.limit, m.window, m.burst, at, used, isUsed, offset = unpack('<ddBdddddB', ARGV[2])
  if statedNow > 0 then now = statedNow end
  if algorithm == CALENDAR then
    loadCalendar(m, key, offset)
    -- A period that the meter has forgotten must not push out the present one.
    local isNewest = change > 0
    for _, tally in ipairs(call('HMGET', key, 'a', 'b')) do
      isNewest = isNewest and not (tally and unpack('<d', tally, 9) >= m.stop)
    end
    if m.tally or isNewest then
      m.used = max(min(m.used + isUsed * change, UNLIMITED), 0)
      saveCalendar(m, key, m.isUsage == 1 and change or 0)
    elseif m.isUsage == 1 and (change > 0 or call('HEXISTS', key, ('%d'):format(m.day)) == 1) then
      call('HINCRBY', key, ('%d'):format(m.day), ('%d'):format(change))
    end
    return ''
  end
  loadRate(m, key, algorithm)
  if change < 0 and not m.expiry then return '' end
  local latest, slice = max(now, m.a), 1
  while algorithm == SLIDING and slice < #m.slices and unpack('<d', m.slices, slice) < at do slice = slice + 16 end
  local last, held
  if algorithm == SLIDING and slice < #m.slices then last, held = unpack('<dd', m.slices, slice) end
  if last and last - at < max(divide(m.window, 60), 1) and last + m.window > latest then
    change = max(min(change, UNLIMITED - held), -held)
    m.b, m.slices = m.b + change, m.slices:sub(1, slice - 1) ..
        (held + change > 0 and pack('<dd', last, held + change) or '') .. m.slices:sub(slice + 16)
  elseif algorithm == BUCKET then
    local whole, part = m:debtAt(now)
    local refilled, refilledPart = multiplyAndDivide(max(latest - at, 0), m.limit, m.window)
    if change > 0 or -change < used - refilled then
      whole = whole + change
    elseif used > refilled then
      whole, part = whole - (used - refilled), part + refilledPart
      if part >= m.window then whole, part = whole + 1, part - m.window end
    end
    if whole < 0 then whole, part = 0, 0 end
    m.a, m.b, m.c, m.slices = latest, min(whole, UNLIMITED), part, whole + min(part, 1) > m.burst and 'o' or ''
  elseif change > 0 then
    m:charge(change)
  elseif algorithm == FIXED and at >= m.a then
    m.b = max(m.b + change, 0)
  elseif algorithm == DECAY then
    local refund = { a = at - fmod(at, SECOND), b = -change, window = m.window }
    m.charge(refund, 0)
    m:charge(0)
    m.b = max(m.b - refund.b, 0)
  end
  store(key, max(m:emptyAt(), m.expiry or 0), pack('<dddd', m.nextWarning, m.a, m.b, m.c) .. m.slices)
elseif operation == 'bans' or operation == 'lift' then -- A line for each key: what is left of its ban, and its number.
  if ARGV[2] ~= '0' then now = tonumber(ARGV[2]) end
  local lines = {}
  for i, key in ipairs(KEYS) do
    local _, stop, _, _, number = unpack('<ddddd', call('GET', key) or pack('<ddddd', 0, 0, 0, 0, 0))
    lines[i] = ('%d %d'):format(max(stop - now, 0), number)
    if operation == 'lift' and stop > now then call('DEL', key) end
  end
  return table.concat(lines, '\n')
elseif operation == 'usage' then
  return usage()
elseif operation == 'scan' then -- From a cursor, for a pattern. Gives the next cursor and the keys, a line each.
  local found = call('SCAN', ARGV[2], 'MATCH', ARGV[3], 'COUNT', 1000)
  return found[1] .. '\n' .. table.concat(found[2], '\n')
elseif operation == 'keep' then -- For how long, and the time or 0.
  if ARGV[3] ~= '0' then now = tonumber(ARGV[3]) end
  for _, key in ipairs(KEYS) do
    local stored = call('GET', key)
    local expiry = stored and unpack('<d', stored) or 0
    if expiry > now and expiry < now + ARGV[2] then store(key, now + ARGV[2], stored:sub(9)) end
  end
elseif operation == 'forget' then
  call('DEL', KEYS[1])
end
return ''
