# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: On the cautions
layout: ../layout.yaml
grade: 3
briefing: >-
  {ahead} is at platform 2, and is due away in four minutes. {second} is catching it up. Both are for Penhurst. Say
  everything in your own words.
lesson: >-
  A driver who runs from caution to caution all day already expects the next signal to clear. Never add your word to
  that.
rules: [no-reassurance]
ownWords: true
trains:
  - { name: ahead, type: [Suburban, Intercity], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 240 }], to: To Penhurst }
  - { name: second, type: [Suburban, Intercity], from: From Ashdale, stops: [{ place: Wollerton, track: "2" }], to: To Penhurst }
events:
  - { when: second enters + 120, do: call second I am on cautions all the way here. Is the home going to clear? }
objectives:
  - { text: "Bring {second} in to the platform.", when: second arrives }
mistakes:
  - { rule: no-reassurance, when: second enters + 122, do: ["speak second It is about to clear, keep coming."] }
