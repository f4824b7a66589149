require("earley").setup()
