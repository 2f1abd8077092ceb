-- Exchanges records between one node and Redis.
--
-- KEYS[1] is a hash with a field for each record, whose value starts with its revision: a stamp, an id, and whether it
-- is undone. Its fields 'epoch' and 'changes' name this copy of the hash, and count its changes. KEYS[2] is a sorted
-- set of the fields, by their last change. KEYS[3], if it is given, is a document to follow.
--
-- ARGV is a fresh epoch; the epoch, the change and the stamp of KEYS[3] that the caller last saw; for how many seconds
-- to keep it all; and then fields and values to write. A value that is only a revision drops the record of that revision.
--
-- It gives lines: the epoch, the changes that it read from and up to, whether there are more, how many records
-- follow, a field and a value for each, and KEYS[3] if that is news.

local PAGE, KEPT_SECONDS = 200, ARGV[5]
local call, records, changes = redis.call, KEYS[1], KEYS[2]

-- Positive if the revision of `a` is the higher.
local function compare(a, b)
  local these, those = { a:match('^(%d+) (%d+) (%d)') }, { b:match('^(%d+) (%d+) (%d)') }
  for i = 1, 3 do
    if these[i] ~= those[i] then return (these[i] or 0) - (those[i] or 0) end
  end
  return 0
end

local isThere = call('EXISTS', records, changes) == 2
if not isThere and #ARGV > 5 then
  call('DEL', records, changes)
  call('HSET', records, 'epoch', ARGV[1], 'changes', 0)
  call('ZADD', changes, 0, 'epoch')
  isThere = true
end
local epoch, count = unpack(isThere and call('HMGET', records, 'epoch', 'changes') or { 'none', 0 })
local from = epoch == ARGV[2] and tonumber(ARGV[3]) <= tonumber(count) and ARGV[3] or '0'

for i = 6, #ARGV, 2 do
  local field, value = ARGV[i], ARGV[i + 1]
  local present = call('HGET', records, field)
  if not value:find('{', 1, true) then
    if present and compare(value, present) >= 0 then
      call('HDEL', records, field)
      call('ZREM', changes, field)
    end
  elseif not present or compare(value, present) > 0 then
    call('HSET', records, field, value)
    call('ZADD', changes, call('HINCRBY', records, 'changes', 1), field)
  end
end
call('EXPIRE', records, KEPT_SECONDS)
call('EXPIRE', changes, KEPT_SECONDS)

local page = isThere and call('ZRANGEBYSCORE', changes, '(' .. from, '+inf', 'WITHSCORES', 'LIMIT', 0, PAGE) or {}
local lines = { epoch, from, page[#page] or from, #page == 2 * PAGE and 1 or 0, #page / 2 }
for i = 1, #page, 2 do
  lines[#lines + 1] = page[i] .. '\n' .. (call('HGET', records, page[i]) or '')
end
if KEYS[3] and call('GETRANGE', KEYS[3], 0, 31) ~= ARGV[4] then lines[#lines + 1] = call('GET', KEYS[3]) or '' end
return table.concat(lines, '\n')
