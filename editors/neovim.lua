-- PLASMA for Neovim 0.7 and later. Copy this to ~/.config/nvim/plugin/plasma.lua.
local client

vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, {
  pattern = { '*.pla', '*.plh', '*.PLA', '*.PLH' },
  callback = function()
    vim.bo.filetype = 'plasma'
    vim.bo.commentstring = '// %s'
    vim.bo.omnifunc = 'v:lua.vim.lsp.omnifunc'
    if not (client and vim.lsp.get_client_by_id(client)) then
      local start = vim.lsp.start or vim.lsp.start_client
      client = start({ name = 'plasma', cmd = { 'plasmac', '--lsp' }, root_dir = vim.fn.getcwd() })
    end
    if client then
      vim.lsp.buf_attach_client(0, client)
    end
    local keys = { gd = 'definition', grr = 'references', K = 'hover', gO = 'document_symbol' }
    for key, request in pairs(keys) do
      vim.keymap.set('n', key, vim.lsp.buf[request], { buffer = true })
    end
  end,
})
