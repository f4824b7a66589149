-- :EarleyCoverage lists the alternatives that no sample uses.
local client_api = require("earley.client")

local M = {}

function M.show()
  local buffer, client = client_api.current()
  if not client then
    return
  end
  client_api.ask(client, buffer, "earley/coverage", client_api.document(buffer), function(coverage)
    if not coverage then
      return client_api.warn("coverage needs a grammar that can parse")
    end
    local locations = {}
    for _, alternative in ipairs(coverage.alternatives) do
      if not alternative.covered then
        table.insert(locations, alternative.location)
      end
    end
    client_api.list_locations(client, "Alternatives that no sample uses", locations)
    client_api.tell(
      ("%d of %s used by %s"):format(
        coverage.covered,
        client_api.count(coverage.total, "alternative"),
        client_api.count(coverage.samples, "sample")
      )
    )
  end)
end

return M
