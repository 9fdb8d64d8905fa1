# yaml-language-server: $schema=../../docs/schemas/layout.schema.json
format: 1
title: Yarranook
summary: >-
  An invented double-line station with an up refuge loop, and a LOW SPEED aspect with its repeater.
  In a class it adjoins Kurrabin Junction.
grade: 2
network: artc
location: Yarranook
start: "05:55"

lines:
  - name: Down Main
    traffic: down
    speedKmh: 115
    from: { km: 206.0, boundary: From Kurrabin, neighbour: Kurrabin }
    to: { km: 214.6, boundary: To Tallow Creek, neighbour: Tallow Creek }
    draw: [[0, 80], [1280, 80]]
  - name: Up Main
    traffic: up
    speedKmh: 115
    from: { km: 206.6, boundary: To Kurrabin, neighbour: Kurrabin }
    to: { km: 214.6, boundary: From Tallow Creek, neighbour: Tallow Creek }
    draw: [[0, 160], [1280, 160]]
  - name: Up Refuge
    traffic: up
    speedKmh: 35
    from: { points: "61" }
    to: { points: "62" }
    draw: [[460, 240], [800, 240]]

points:
  - { name: "61", line: Up Main, km: 209.8, x: 400 }
  - { name: "62", line: Up Main, km: 211.8, x: 860 }

signals:
  - { name: "206.6", kind: automatic, line: Down Main, km: 206.6, x: 130, for: down, medium: true }
  - { name: "1", kind: home, line: Down Main, km: 208.4, x: 320, for: down, lowSpeed: true }
  - { name: 1R, kind: repeater, form: low-speed-repeater, repeats: "1", line: Down Main, km: 208.25, x: 245, for: down }
  - { name: "3", kind: starting, line: Down Main, km: 210.7, x: 720, for: down }
  - { name: "212.8", kind: automatic, line: Down Main, km: 212.8, x: 1020, for: down }

  - { name: "214.0", kind: automatic, line: Up Main, km: 214.0, x: 1130, for: up, medium: true }
  - { name: "2", kind: home, line: Up Main, km: 212.3, x: 960, for: up }
  - { name: "4", kind: starting, line: Up Main, km: 210.0, x: 500, for: up }
  - { name: "6", kind: starting, line: Up Refuge, km: 209.98, x: 510, for: up, overlapM: 100 }
  - { name: "208.0", kind: automatic, line: Up Main, km: 208.0, x: 220, for: up }

places:
  - name: Yarranook
    tracks:
      - { name: "1", line: Up Main, fromKm: 210.27, toKm: 210.5 }
      - { name: "2", line: Down Main, fromKm: 210.27, toKm: 210.5 }
      - { name: Refuge, line: Up Refuge, fromKm: 209.99, toKm: 211.6 }

trainTypes:
  - { name: Railcar, lengthM: 50, speedKmh: 115, accelerationMs2: 0.6, brakingMs2: 0.7 }
  - { name: Express, lengthM: 200, speedKmh: 115, accelerationMs2: 0.45, brakingMs2: 0.65 }
  - { name: Intermodal, lengthM: 1500, speedKmh: 100, accelerationMs2: 0.12, brakingMs2: 0.3 }
  - { name: Grain, lengthM: 850, speedKmh: 80, accelerationMs2: 0.1, brakingMs2: 0.28 }
  - { name: Ballast, lengthM: 180, speedKmh: 80, accelerationMs2: 0.3, brakingMs2: 0.4, use: work }
  - { name: Trip, lengthM: 260, speedKmh: 80, accelerationMs2: 0.25, brakingMs2: 0.35 }

platforms:
  - { x: 570, y: 63, width: 90, height: 10 }
  - { x: 570, y: 167, width: 90, height: 10 }

labels:
  - { text: YARRANOOK, at: [615, 10], heading: true }
  - { text: No. 2 Platform, at: [615, 52] }
  - { text: No. 1 Platform, at: [615, 189] }
  - { text: Down Main, at: [820, 96] }
  - { text: Up Main, at: [740, 144] }
  - { text: Up Refuge, at: [660, 256] }
