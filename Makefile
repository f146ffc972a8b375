# Each target is one npm script, for those without make.
.PHONY: all build test bench release clean

INSTALLED = node_modules/.package-lock.json

all: K2.po

# Every target builds what it needs, so the install need not.
$(INSTALLED): package-lock.json
	npm ci --no-audit --no-fund --ignore-scripts

# The build keeps its own record of what is up to date.
K2.po: $(INSTALLED) FORCE
	npm run --silent disk

build test bench release: $(INSTALLED)
	npm run --silent $@

clean:
	npm run --silent clean

FORCE:
