-- The last part of Headgate's script: what corrects, reads or removes meters outside a decision.

if operation == 'adjust' then -- ARGV[2] is the time or 0, the change, and the receipt.
  local key, m = KEYS[1], { cost = 0 }
  local statedNow, change, algorithm, at, used, isUsed, offset
  statedNow, change, algorithm, m.limit, m.window, m.burst, at, used, isUsed, offset = unpack('<ddBdddddB', ARGV[2])
  if statedNow > 0 then now = statedNow end
  if algorithm == CALENDAR then
    local load, _, save = calendar()
    m.at, m.start, m.stop, m.day, m.isUsage = unpack('<ddddB', ARGV[2], offset)
    load(m, 1)
    -- A period that the meter has forgotten must not push out the present one.
    local isNewest = change > 0
    for _, tally in ipairs(call('HMGET', key, 'a', 'b')) do
      isNewest = isNewest and not (tally and unpack('<d', tally, 9) >= m.stop)
    end
    if m.tally or isNewest then
      m.used = max(min(m.used + isUsed * change, UNLIMITED), 0)
      save(m, m.isUsage == 1 and change or 0)
    elseif m.isUsage == 1 and (change > 0 or call('HEXISTS', key, ('%d'):format(m.day)) == 1) then
      call('HINCRBY', key, ('%d'):format(m.day), ('%d'):format(change))
    end
    return ''
  end
  readRates()
  loadRate(makeRate(m, algorithm), 1)
  if change < 0 and not m.expiry then return '' end
  local latest, slice = m.at, 1
  while algorithm == SLIDING and slice < #m.slices and unpack('<d', m.slices, slice) < at do slice = slice + 16 end
  local last, held
  if algorithm == SLIDING and slice < #m.slices then last, held = unpack('<dd', m.slices, slice) end
  if last and last - at < max(divide(m.window, 60), 1) and last + m.window > latest then
    change = max(min(change, UNLIMITED - held), -held)
    m.b, m.slices = m.b + change, m.slices:sub(1, slice - 1) ..
        (held + change > 0 and pack('<dd', last, held + change) or '') .. m.slices:sub(slice + 16)
  elseif algorithm == BUCKET then
    local whole, part = m.whole, m.part
    local refilled, refilledPart = multiplyAndDivide(max(latest - at, 0), m.limit, m.window)
    if change > 0 or -change < used - refilled then
      whole = whole + change
    elseif used > refilled then
      whole, part = whole - (used - refilled), part + refilledPart
      if part >= m.window then whole, part = whole + 1, part - m.window end
    end
    if whole < 0 then whole, part = 0, 0 end
    m.a, m.b, m.c, m.slices = latest, min(whole, UNLIMITED), part, whole + min(part, 1) > m.burst and 'o' or ''
    m:refill()
  elseif change > 0 then
    m:charge(change)
  elseif algorithm == FIXED and at >= m.a then
    m.b = max(m.b + change, 0)
  elseif algorithm == DECAY then
    local refund = { a = at - at % SECOND, b = -change, window = m.window }
    m.charge(refund, 0)
    m:charge(0)
    m.b = max(m.b - refund.b, 0)
  end
  saveRate(m, max(m:emptyAt(), m.expiry or 0))
  writeRates()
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
  -- A line for each key: the period that holds ARGV[2], and the days from ARGV[3] to ARGV[4] with what each admitted.
  local _, _, _, holds = calendar()
  local lines, at, from, to = {}, tonumber(ARGV[2]), tonumber(ARGV[3]), tonumber(ARGV[4])
  for i, key in ipairs(KEYS) do
    local tallies, words = call('HMGET', key, 'a', 'b'), { '0 0 0 0' }
    local tally = holds(tallies[1], at) and tallies[1] or holds(tallies[2], at) and tallies[2]
    if tally then words[1] = ('%d %d %d %d'):format(unpack('<dddd', tally)) end
    local fields = from <= to and call('HGETALL', key) or {}
    for j = 1, #fields, 2 do
      local day = tonumber(fields[j])
      if day and day >= from and day <= to then words[#words + 1] = fields[j] .. ' ' .. fields[j + 1] end
    end
    lines[i] = table.concat(words, ' ')
  end
  return table.concat(lines, '\n')
elseif operation == 'scan' then -- From a cursor, for a pattern. Gives the next cursor and the keys, a line each.
  local found = call('SCAN', ARGV[2], 'MATCH', ARGV[3], 'COUNT', 1000)
  return found[1] .. '\n' .. table.concat(found[2], '\n')
elseif operation == 'keep' then -- For how long, and the time or 0.
  if ARGV[3] ~= '0' then now = tonumber(ARGV[3]) end
  readRates()
  local m = {}
  for index = 1, #KEYS do
    loadRate(m, index)
    if m.expiry and m.expiry < now + ARGV[2] then saveRate(m, now + ARGV[2]) end
  end
  writeRates()
elseif operation == 'forget' then
  call('DEL', KEYS[1])
end
return ''
