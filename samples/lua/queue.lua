#!/usr/bin/env lua
--[==[ A first-in, first-out queue. ]] does not end this comment. ]==]
local Queue <const> = {}
Queue.__index = Queue

function Queue.new()
  return setmetatable({ first = 1, last = 0; }, Queue)
end

function Queue:push(...)
  for _, value in ipairs { ... } do
    self.last = self.last + 1
    self[self.last] = value
  end
  return self
end

function Queue:pop()
  if self.first > self.last then return nil end
  local value = self[self.first]
  self[self.first], self.first = nil, self.first + 1
  return value
end

local function drain(queue)
  ::again::
  local value = queue:pop()
  if value then
    print("took " .. value .. [[!]])
    goto again
  end
end

drain(Queue.new():push(2 ^ -1, 0x10 // 3, ~5 & 0xFF, #"four"))
