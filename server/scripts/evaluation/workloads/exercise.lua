-- Touches the compiler, the virtual machine, the collector and each standard library.
local function try(f, ...) return select(2, pcall(f, ...)) end

local words = {}
for word in ("the quick brown fox jumps over the lazy dog"):gmatch("%a+") do words[#words + 1] = word end
table.sort(words, function(a, b) return a > b end)
table.insert(words, 2, table.remove(words))
print(table.concat(table.move(words, 1, 3, 2), ","), table.unpack(table.pack(1, nil, 3), 1, 3))

local text = ("%5d %s %q %.2f %x %a %c"):format(1, {}, "a\n\0", 2.5, 255, 0.5, 65)
print(text:upper():lower():reverse():rep(2, "-"):sub(3, -3):byte(1, 4))
print(text:gsub("(%w)(%w*)", "%2%1"), text:find("%f[%d]%d+"), ("f(a(b))"):match("%b()"))
print(("x = 1"):gsub("%w", { x = "y" }), ("abc"):gsub("[^a-b]-$", string.upper), text:find("a", 1, true))
print(string.unpack("<i2 s1 z d !4 I3", string.pack("<i2 s1 z d !4 I3", -2, "ab", "c", 1.5, 7)))
print(string.packsize("i4 d"), utf8.len("häß"), utf8.char(228, 8364), utf8.offset("häß", 3))
for position, code in utf8.codes("hä") do print(position, code, utf8.codepoint("hä", 1, -1)) end
print(tonumber("0x1p4"), tonumber(" 12 "), tonumber("z", 36), tonumber("1e"), "10" + 5, 2 ^ 0.5)
print(math.max(1, 2.5), math.min(3, 2), math.fmod(7, 3), math.tointeger(3.0), math.random(1, 1))

local n, f = 7, 2.5
print(n // 2, n % -3, f // 1, f % 2, n & 3, n | 8, n ~ 1, ~n, n << 2, n >> 1, -n, n < f, 1 <= n, n == 7.0)
for i = 10, 1, -3 do if i == 4 then goto next end n = n + i ::next:: end
for x = 0.5, 2 do f = f * x end
repeat local done <const> = n > 0 and f or nil until done
while true do if not (n < 0 or f < 0) then break end end

local meta = { __mode = "k", __gc = function() end, __close = function() end, __name = "thing" }
for _, event in ipairs { "add", "concat", "lt", "le", "eq", "len", "call", "unm", "index", "band" } do
  meta["__" .. event] = function() return 1 end
end
do
  local a <close>, b = setmetatable({}, meta), setmetatable({ [{}] = {} }, meta)
  print(a + 1, a .. "x", a < b, a <= b, a == b, #a, a(), -a, a.x, a & 1, tostring(a))
end

local counter = coroutine.wrap(function(...)
  for key, value in pairs { ..., x = 1, [2.5] = true } do pcall(coroutine.yield, key, value) end
  error { code = 1 }
end)
for _ = 1, 5 do print(try(counter, 1, 2)) end
local thread = coroutine.create(function() coroutine.yield() end)
print(coroutine.resume(thread), coroutine.status(thread), debug.traceback(thread), coroutine.close(thread))

print(try(function() return words.a.b end), try(function() return n .. {} end), try(string.rep))
print(try(function() return undefined() end), try(function() return {} < 1 end), try(error, "x", 2))
print(xpcall(function() return 1 // 0 end, debug.traceback), load("x = = 1"), load("goto nowhere"))
print(load(string.dump(load("local a = ... return function() return a, 'b\\65\\x41\\u{41}', [[c]] end")))(1)())
debug.sethook(function() debug.getinfo(2, "nSlfutrL") debug.getlocal(2, 1) end, "crl", 100)
print(debug.getupvalue(try, 1), try(math.floor, 1.5), debug.gethook())
debug.sethook()

local file = io.tmpfile()
file:write("12 0x1F\n", 3.5, "\nrest"):seek("set")
print(file:read("n", "n", "l", "L", 2, "a"), file:close(), try(io.lines, "/nonexistent"))
print(os.time { year = 2000, month = 1, day = 1 }, os.date("!%Y", 0), os.date("*t", 0).year)
print(try(require, "absent.module"), package.searchpath("x", "?.y"))

for _, mode in ipairs { "generational", "incremental" } do
  collectgarbage(mode)
  local kept = setmetatable({}, { __mode = "v" })
  for i = 1, 1500 do kept[i % 300 + 1], kept["k" .. i % 50] = { i }, function() return i end end
  collectgarbage("step")
  collectgarbage()
end
