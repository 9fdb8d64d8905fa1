# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: A hot day
layout: ../layout.yaml
grade: 3
briefing: >-
  It is nearly noon, and very hot. {down} is for Penhurst, and {up} for Ashdale.
lesson: >-
  A heat restriction covers an area for set hours. Put both on the form. Your neighbours warn the trains that they
  send, once you have told them, and you warn those that are already here.
rules: [can-record, can-warn, can-report]
start: "11:55"
trains:
  - { name: down, type: [Suburban], line: Down Main, km: 22.34, facing: down, stops: [{ place: Wollerton, track: "2", until: 330 }], to: To Penhurst }
  - { name: up, type: [Suburban, Intercity], from: From Penhurst, after: 300, to: To Ashdale }
events:
  - { when: start + 5, do: "condition heat all lines from 18 to 25 60 hours 12:00 20:00" }
objectives:
  - { text: "Warn {down}.", when: down warned }
  - { text: "Get {up} through.", when: up passes WN8 }
  - { text: "Leave nothing in force that is no longer needed.", when: tidy }
mistakes:
  - { rule: can-warn }
  - { rule: can-report }
