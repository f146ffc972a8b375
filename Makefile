.PHONY: all build test clean

all: K2.po

node_modules/.package-lock.json: package-lock.json
	npm ci --no-audit --no-fund

# The build keeps its own record of what is up to date.
build: node_modules/.package-lock.json
	npm run --silent build

K2.po: build
	node bin/mkdisk.cjs K2.po

test: node_modules/.package-lock.json
	npm test

clean:
	rm -rf dist release K2.po
