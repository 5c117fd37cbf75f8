-- arrays.cm in Lua, whose arrays start at 1.
local function sort(list, count)
  for done = 1, count do
    local least = done
    for next = done, count do
      if list[next] < list[least] then least = next end
    end
    list[done], list[least] = list[least], list[done]
  end
end

local numbers = {}
for n = 0, 3999 do numbers[n + 1] = n * 7919 - n * 7919 // 10007 * 10007 end
sort(numbers, 4000)
print(numbers[2001])
