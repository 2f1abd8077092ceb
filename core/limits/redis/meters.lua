-- The second part of Headgate's script: the meters. They mirror those of core/limits/limiter, and both pass the same
-- tests. Each kind's functions are made only when a call first needs them.

local FIXED, SLIDING, BUCKET, DECAY, CONCURRENCY, CALENDAR = 0, 1, 2, 3, 4, 5
local ENFORCE, SHADOW, OBSERVE = 0, 1, 2
local UNLIMITED, LONGEST = 1e15, 315360000e6
-- Lua's % is exact below this, which counts and times are.
local EXACT = 2 ^ 52
local min, max, pack, keys = math.min, math.max, struct.pack, KEYS
local now = realNow

local function divide(a, b)
  local rest = a % b
  return (a - rest) / b, rest
end

-- a * b / c and its remainder, where the product may be too large for a double.
local function multiplyAndDivide(a, b, c)
  if a * b < EXACT then return divide(a * b, c) end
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
-- sliding window its slices. Each kind below gives read, waitFor, charge and emptyAt, and a token bucket also refill.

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
    local used, offset, slices = m.b, 1, m.slices
    while offset < #slices do
      local last, held = unpack('<dd', slices, offset)
      if last + m.window > at then return used, last + m.window - at, offset end
      used, offset = used - held, offset + 16
    end
    return 0, 0, offset
  end
  return function(m)
    return firstLive(m, m.at)
  end, function(m, cost)
    if cost > m.limit then return m.window end
    local at, used, offset = m.at, m.b, 1
    local fitsAt = at
    while used + cost > m.limit do
      local last, held = unpack('<dd', m.slices, offset)
      used, offset, fitsAt = used - held, offset + 16, max(at, last + m.window)
    end
    return fitsAt - at
  end, function(m, cost)
    local at, slices = m.at, m.slices
    local total, _, first = firstLive(m, at)
    local length, stop, held = m.window < 60 and 1 or divide(m.window, 60), #slices, 0
    if first < stop then
      local last, heldSoFar = unpack('<dd', slices, stop - 15)
      if last - last % length == at - at % length then stop, held = stop - 16, heldSoFar end
    end
    if held + cost > UNLIMITED then cost = UNLIMITED - held end
    m.slices, m.a, m.b = slices:sub(first, stop) .. pack('<dd', at, held + cost), at, total + cost
  end, function(m)
    return m.a + m.window
  end
end

-- a: the last charge; b: whole tokens taken; c: a part of one more, of `window` parts. In place of slices it has a mark
-- while it is overdrawn. `refill` works out how much of that is still taken, as `whole` and `part`.
local function tokenBucket()
  local function refill(m)
    local whole, part, window = m.b, m.c, m.window
    if part > window then part = window end
    if whole >= m.burst and m.slices == '' then whole, part = m.burst, 0 end
    if m.at > m.a and whole + part > 0 then
      local refilled, refilledPart = multiplyAndDivide(m.at - m.a, m.limit, window)
      whole, part = whole - refilled, part - refilledPart
      if part < 0 then whole, part = whole - 1, part + window end
      if whole < 0 then whole, part = 0, 0 end
    end
    m.whole, m.part = whole, part
  end
  local function timeToRefill(m, whole, part)
    if whole < 0 or whole + part == 0 then return 0 end
    local limit, wait, rest = m.limit, 0, whole * m.window
    if limit == 0 then return LONGEST end
    if rest >= EXACT then wait, rest = multiplyAndDivide(whole, m.window, limit) end
    rest = rest + part + limit - 1
    wait = wait + (rest - rest % limit) / limit
    return wait < LONGEST and wait or LONGEST
  end
  return function(m)
    local whole, part = m.whole, m.part
    if part > 0 then return whole + 1, timeToRefill(m, 0, part) end
    return whole, timeToRefill(m, whole > 0 and 1 or 0, 0)
  end, function(m, cost)
    if cost > m.burst then return m.window end
    return timeToRefill(m, m.whole - (m.burst - cost), m.part)
  end, function(m, cost)
    local whole, part = m.whole, m.part
    if m.slices == '' or whole + min(part, 1) <= m.burst then whole, m.slices = whole + cost, '' end
    m.a, m.b, m.c = m.at, whole, part
    refill(m)
  end, function(m)
    return m.at + timeToRefill(m, m.whole, m.part)
  end, refill
end

local function decay() -- a: the whole second of the last charge; b: the total.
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
    return used, used == 0 and 0 or SECOND - now % SECOND
  end, function(m)
    if m.limit == 0 then return m.window end
    local at, total = m.at, totalNow(m)
    local fitsAt = at
    while divide(total, m.window / SECOND) >= m.limit and fitsAt < emptyAt(m) do
      total, fitsAt = afterOneSecond(m, total), fitsAt - fitsAt % SECOND + SECOND
    end
    return fitsAt - at
  end, function(m, cost)
    m.b = min(totalNow(m) + cost, UNLIMITED)
    m.a = max(m.a, now - now % SECOND)
  end, emptyAt
end

local rateKinds = {}

local function makeRate(m, algorithm)
  local kind = rateKinds[algorithm]
  if not kind then
    kind = { (algorithm == FIXED and fixedWindow or algorithm == SLIDING and slidingWindow
      or algorithm == BUCKET and tokenBucket or algorithm == DECAY and decay)() }
    rateKinds[algorithm] = kind
  end
  m.read, m.waitFor, m.charge, m.emptyAt, m.refill = kind[1], kind[2], kind[3], kind[4], kind[5]
  return m
end

-- Rate meters are read together at the start of a call, and each that has changed is written once at its end. Both
-- lists go by the index of the key.
local stored, lifetimes, hasWritten = nil, {}, false

local function readRates()
  local most = 1000 -- Lua's stack has room for a few thousand arguments.
  stored = call('MGET', spread(keys, 1, min(#keys, most)))
  for index = most + 1, #keys do stored[index] = call('MGET', keys[index])[1] end
end

local function writeRates()
  local texts = {}
  for index, seconds in pairs(lifetimes) do
    texts[seconds] = texts[seconds] or ('%d'):format(seconds)
    call('SETEX', keys[index], texts[seconds], stored[index])
  end
end

-- `at` becomes the time of the decision, which never runs backwards for one meter.
local function loadRate(m, index)
  local value, expiry = stored[index], 0
  if value then expiry, m.nextWarning, m.a, m.b, m.c = unpack('<ddddd', value) end
  if expiry > now then
    m.expiry, m.slices = expiry, #value > 40 and value:sub(41) or ''
  else
    m.expiry, m.nextWarning, m.a, m.b, m.c, m.slices = false, 0, 0, 0, 0, ''
  end
  m.index, m.at = index, m.a > now and m.a or now
  if m.refill then m.refill(m) end
end

-- A call's first write is made at once. A Redis that is full or read-only then fails only the decisions that write.
local function saveRate(m, expiry)
  local value = pack('<ddddd', expiry, m.nextWarning, m.a, m.b, m.c) .. m.slices
  -- Redis expires keys on its own clock, which a caller's time does not move.
  local left = expiry > now and expiry - now + 2000 or 0
  local seconds = (left - left % SECOND) / SECOND + (now == realNow and 1 or 3600)
  if hasWritten then lifetimes[m.index] = seconds else call('SETEX', keys[m.index], ('%d'):format(seconds), value) end
  stored[m.index], hasWritten = value, true
end

-- A concurrency meter is made of leases. Gives load, which tells whether the charge fits, and commit.
local function concurrency()
  local function load(m, index)
    local key = keys[index]
    for _, lease in ipairs(call('ZRANGEBYSCORE', key, 1, (divide(realNow, 1000)))) do dropLease(key, lease) end
    local costs = call('ZSCORE', key, 't')
    m.key, m.used, m.added = key, call('ZCOUNT', key, '-inf', -1) + (costs and -costs - 1 or 0), 0
    for i = m.firstLease, m.firstLease + m.leases - 1 do
      local lease = ARGV[i]
      m.added = m.added + (#lease == 25 and m.cost or call('ZSCORE', key, 'm' .. lease:sub(26)) and 0 or 1)
    end
    return m.added == 0 or m.used + m.added <= m.limit
  end
  return load, function(m, admits)
    if admits and m.leases > 0 then
      local expiry = leaseExpiry()
      for i = m.firstLease, m.firstLease + m.leases - 1 do
        if call('ZADD', m.key, expiry, ARGV[i]) == 1 then count(m.key, ARGV[i], 1) end
      end
      call('PEXPIRE', m.key, LEASE_MILLISECONDS)
    end
    return pack('<BBdddd', m.allowed and 1 or 0, 0, m.used + (admits and m.added or 0), 0, m.allowed and 0 or SECOND,
      admits and 0 or -1)
  end
end

-- A calendar meter is a hash. Its fields 'a' and 'b' are the two periods that were charged last, each a start, an end,
-- what was admitted, what is used, and the fullest that it has been. 'w' is the second of its next warning. Each other
-- field is a day's number, with what was admitted on it. Gives load and commit as above, save and holds.
local function calendar()
  local DAYS_KEPT = 440

  local function holds(tally, at)
    if not tally then return false end
    local start, stop = unpack('<dd', tally)
    return start <= at and at < stop
  end

  local function load(m, index)
    local key = keys[index]
    local fields = call('HMGET', key, 'a', 'b', 'w')
    if holds(fields[1], m.at) then
      m.tally, m.earlier = fields[1], false
    else
      m.tally, m.earlier = holds(fields[2], m.at) and fields[2], fields[1]
    end
    m.key, m.admitted, m.used, m.percent, m.nextWarning = key, 0, 0, 0, tonumber(fields[3]) or 0
    if m.tally then m.admitted, m.used, m.percent = unpack('<ddd', m.tally, 17) end
    return m.limit == UNLIMITED or m.used + m.cost <= m.limit
  end

  -- It keeps the last days that have any usage, and goes by no clock, so a wrong one erases nothing.
  local function pruneDays(key)
    if call('HLEN', key) <= DAYS_KEPT + 3 then return end
    local oldest = math.huge
    for _, field in ipairs(call('HKEYS', key)) do oldest = min(oldest, tonumber(field) or oldest) end
    call('HDEL', key, ('%d'):format(oldest))
  end

  local function save(m, admitted)
    local key = m.key
    m.admitted = max(min(m.admitted + admitted, UNLIMITED), 0)
    local tally = pack('<ddddd', m.start, m.stop, m.admitted, m.used, m.percent)
    if m.earlier then
      call('HSET', key, 'a', tally, 'b', m.earlier)
    elseif tally ~= m.tally then
      call('HSET', key, 'a', tally)
    end
    local isNewDay = admitted ~= 0 and call('HINCRBY', key, ('%d'):format(m.day), ('%d'):format(admitted)) == admitted
    if isNewDay then pruneDays(key) end
    if isNewDay or not m.tally then call('EXPIRE', key, DAYS_KEPT * 86400) end
  end

  local function commit(m, uses, passes)
    local admitted, before, warned = passes and m.isUsage == 1 and m.cost or 0, m.percent, 0
    if m.mode ~= OBSERVE and (m.tally or admitted > 0 or (uses and m.cost > 0)) then
      m.used = min(m.used + (uses and m.cost or 0), UNLIMITED)
      if m.limit > 0 and m.limit < UNLIMITED then m.percent = max(before, (divide(100 * min(m.used, m.limit), m.limit))) end
      save(m, admitted)
      if uses and m.warnAt >= 0 and m.used >= m.warnAt and divide(now, SECOND) >= m.nextWarning then
        warned = 1
        call('HSET', m.key, 'w', ('%d'):format(divide(now, SECOND) + 1))
      end
    end
    local resetIn = m.stop - m.at
    return pack('<BBddddBBB', m.allowed and 1 or 0, warned, m.used, resetIn, m.allowed and 0 or resetIn,
      (uses or passes) and m.cost or -1, uses and 1 or 0, before, m.percent)
  end

  return load, commit, save, holds
end
