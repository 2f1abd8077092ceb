-- The first part of Headgate's script: the leases behind held slots. meters.lua, decide.lua and upkeep.lua follow it.
-- Redis runs all of a script for each call, so an operation returns before the later parts have cost anything.
--
-- ARGV[1] names the operation. Numbers travel and are stored as packed doubles, which hold every count and every
-- time in microseconds exactly.
--
-- A concurrency meter is a sorted set. A lease is 'l', 16 bytes that name it, its cost, and a member if it has one, and
-- is scored by when it runs out. Negative scores count the leases: 't' their costs, and 'm' and a member its holders.
-- Adding or dropping a lease twice does no harm, so whatever gets lost on the way can be sent again.

local LEASE_MILLISECONDS, SECOND = '13000', 1e6
local call, spread, unpack, operation = redis.call, unpack, struct.unpack, ARGV[1]

local function count(key, lease, sign)
  local isPlain = #lease == 25
  local name = isPlain and 't' or 'm' .. lease:sub(26)
  if tonumber(call('ZINCRBY', key, -sign * (isPlain and unpack('<d', lease, 18) or 1), name)) >= 0 then
    call('ZREM', key, name)
  end
end

local function dropLease(key, lease)
  if call('ZREM', key, lease) == 1 then count(key, lease, -1) end
end

-- For 'release' and 'renew', each key has its lease in ARGV, behind the operation.
if operation == 'release' then
  for i, key in ipairs(KEYS) do dropLease(key, ARGV[i + 1]) end
  return ''
end

local time = call('TIME')
local realNow = time[1] * SECOND + time[2]

local function leaseExpiry()
  return ('%d'):format(realNow / 1000 + LEASE_MILLISECONDS)
end

if operation == 'renew' then
  local expiry, keys, leases = leaseExpiry(), KEYS, ARGV
  for i = 1, #keys do
    local key, lease = keys[i], leases[i + 1]
    if call('ZADD', key, expiry, lease) == 1 then count(key, lease, 1) end
    if key ~= keys[i + 1] then call('PEXPIRE', key, LEASE_MILLISECONDS) end
  end
  return ''
end

