# yaml-language-server: $schema=../../../docs/schemas/drill.schema.json
format: 1
title: The telephone is ringing
layout: ../layout.yaml
grade: 1
briefing: "{first} runs through to Yarranook without stopping. Its road is set."
lesson: >-
  A ringing telephone does not say what it is about. Whatever the caller has to tell you, you could have known it from
  the first ring, so answer even when every train has its road.
rules: [answer-calls, can-record, can-warn]
setup: [route 3 7, route 7 202.9]
trains:
  - { name: first, type: [Railcar, Express], from: From Ellerby, after: 60, to: To Yarranook }
events:
  - { when: start + 20, do: fail track DM11T slow }
objectives:
  - { text: "Get {first} safely through.", when: first passes 204.5 }
mistakes:
  - { rule: answer-calls }
