-- The third part of Headgate's script: decisions, as many as one of a gateway's threads has gathered.
--
-- A decision's terms are all of it but its keys and its leases, so most decisions of a call have the same. ARGV[2] has,
-- for each decision, the place of its terms in ARGV and the index of each of its keys. The leases are behind the terms,
-- from the place that ARGV[3] names.

if operation == 'decide' then
  local order, offset, nextLease = ARGV[2], 1, tonumber(ARGV[3])
  local verdicts, verdictCount = {}, 0

  local function judgeRate(m, index)
    loadRate(m, index)
    m.wait = m.waitFor(m, m.cost)
    return m.wait == 0
  end

  local function commitRate(m, admits)
    local charged, warned = admits and m.cost or m.isRefused and m.refusalCost or 0, 0
    if charged > 0 then m.charge(m, charged) end
    local used, resetIn = m.read(m)
    if admits and m.warnAt >= 0 and used >= m.warnAt and divide(now, SECOND) >= m.nextWarning then
      warned, m.nextWarning, charged = 1, divide(now, SECOND) + 1, charged + m.warnCost
      if m.warnCost > 0 then m.charge(m, m.warnCost) end
      used, resetIn = m.read(m)
    end
    -- A refusal writes only if a longer window has made the meter last longer.
    if charged > 0 or warned == 1 or (m.isRefused and m.expiry and m.emptyAt(m) > m.expiry) then
      local emptyAt, warnsAt = m.emptyAt(m), m.nextWarning * SECOND
      saveRate(m, emptyAt > warnsAt and emptyAt or warnsAt)
    end
    local wait = m.allowed and 0 or charged > 0 and m.waitFor(m, m.cost) or m.wait
    return pack('<BBddddd', m.allowed and 1 or 0, warned, used, resetIn, wait, admits and charged or -1, m.at)
  end

  -- A ban is a sliding window of its key's refusals, whose c is the number of the last ban, and whose next warning is
  -- the end of that. It is forgotten when the ban and the refusals are. Gives the state of the ban, its number, and the
  -- time that is left of it.
  local function commitBan(m)
    local ban, state = m.ban, m.isBanned and 1 or 0
    if m.isRefused then
      ban:charge(1)
      if ban.b >= ban.limit then
        ban.c = ban.nextWarning + ban.memory > now and min(ban.c + 1, 65535) or 1
        ban.nextWarning = now + math.floor(min(ban.length * ban.growth ^ (ban.c - 1), ban.longest))
        state, ban.a, ban.b, ban.slices = 2, 0, 0, ''
      end
      saveRate(ban, max(ban:emptyAt(), ban.nextWarning + ban.memory))
    end
    return pack('<Bdd', state, ban.c, ban.nextWarning - now)
  end

  -- Terms are the time, or 0 for Redis's own, whether something elsewhere has refused, and then each charge. They
  -- become a list of meters, which each decision on those terms uses in its turn.
  local function readTerms(packed)
    local statedNow, isVetoed, at = unpack('<dB', packed)
    local terms = { now = statedNow > 0 and statedNow or realNow, isVetoed = isVetoed == 1, keyCount = 0, leases = 0 }
    while at <= #packed do
      local algorithm, mode, hasBan, limit, window, burst, cost, refusalCost, warnAt, warnCost, leases
      algorithm, mode, hasBan, limit, window, burst, cost, refusalCost, warnAt, warnCost, leases, at =
          unpack('<BBBdddddddd', packed, at)
      -- With more than 16 fields at first, the table need not grow for the others.
      local m = {
        mode = mode, limit = limit, window = window, burst = burst, cost = cost, refusalCost = refusalCost,
        warnAt = warnAt, warnCost = warnCost, leases = leases, judge = judgeRate, commit = commitRate, ban = false,
        allowed = true, isRefused = false, isBanned = false, at = 0, firstLease = 0,
      }
      if algorithm == CONCURRENCY then
        m.judge, m.commit = concurrency()
      elseif algorithm == CALENDAR then
        m.judge, m.commit = calendar()
        m.at, m.start, m.stop, m.day, m.isUsage, at = unpack('<ddddB', packed, at)
      else
        makeRate(m, algorithm)
      end
      if hasBan == 1 then
        local ban = makeRate({}, SLIDING)
        ban.onlyChecks, ban.limit, ban.window, ban.length, ban.growth, ban.longest, ban.memory, at =
            unpack('<Bdddddd', packed, at)
        m.ban = ban
      end
      terms[#terms + 1], terms.keyCount, terms.leases = m, terms.keyCount + 1 + hasBan, terms.leases + leases
    end
    return terms
  end

  -- Charges all of the meters or none, and adds each one's verdict with what it was charged.
  local function decide(terms, at, lease)
    local admitted, index = not terms.isVetoed, nil
    local shadowAdmitted = admitted
    for i = 1, #terms do
      local m = terms[i]
      index, at = unpack('<I4', order, at)
      m.firstLease, lease = lease, lease + m.leases
      local allowed = m.judge(m, index)
      if m.ban then
        index, at = unpack('<I4', order, at)
        loadRate(m.ban, index)
        m.isBanned, allowed = m.ban.nextWarning > now, allowed or m.ban.onlyChecks == 1
      end
      m.allowed, m.isRefused = allowed, false
      if (m.isBanned or not allowed) and m.mode ~= OBSERVE then
        m.isRefused, shadowAdmitted = not m.isBanned, false
        if m.mode == ENFORCE then admitted = false end
      end
    end
    for i = 1, #terms do
      local m = terms[i]
      local mode = m.mode
      local admits = mode == ENFORCE and admitted or mode == SHADOW and shadowAdmitted
      local verdict = m.commit(m, admits, admitted and mode ~= OBSERVE)
      verdictCount = verdictCount + 1
      verdicts[verdictCount] = m.ban and verdict .. commitBan(m) or verdict
    end
  end

  readRates()
  local known, try = {}, pcall
  while offset < #order do
    local place, at = unpack('<I4', order, offset)
    local terms, countBefore = known[place] or readTerms(ARGV[place]), verdictCount
    known[place], now = terms, terms.now
    local isDone, fault = try(decide, terms, at, nextLease)
    -- An error fails its own decision alone, whose answer is then 255 and the error.
    if not isDone then
      verdictCount = countBefore + 1
      verdicts[verdictCount] = pack('<Bs', 255, type(fault) == 'table' and fault.err or fault)
    end
    offset, nextLease = at + 4 * terms.keyCount, nextLease + terms.leases
  end
  writeRates()
  return table.concat(verdicts, '', 1, verdictCount)
end
