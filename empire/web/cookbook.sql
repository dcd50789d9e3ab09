-- When did the population double?
SELECT min(turn) AS turn FROM empire_history
WHERE thousands >= 2 * (SELECT thousands FROM empire_history WHERE turn = 0)

-- The colonies today, by industry:
SELECT colony, colonists, capacity, industry, research, building FROM colony_history
WHERE turn = (SELECT max(turn) FROM empire_history) ORDER BY industry DESC

-- When was each colony founded, and when was it first full?
SELECT colony, min(turn) AS founded, min(turn) FILTER (WHERE colonists >= capacity) AS filled
FROM colony_history GROUP BY colony ORDER BY founded

-- What has each colony given, over its whole life?
SELECT colony, sum(industry) AS industry, sum(research) AS research, sum(revenue - upkeep) AS bc
FROM colony_history GROUP BY colony ORDER BY industry DESC

-- Where does pollution take the largest share?
SELECT colony, round(100.0 * sum(pollution) / sum(industry + pollution), 1) AS percent
FROM colony_history GROUP BY colony ORDER BY percent DESC LIMIT 5

-- How long did each technology take?
SELECT tech, turn, turn - lag(turn, 1, 0) OVER (ORDER BY turn) AS turns
FROM tech_history WHERE turn > 0

-- What did a factory do for a colony's industry?
SELECT b.colony, b.built_turn, was.industry AS was, now.industry AS now
FROM building_history b
JOIN colony_history was ON was.colony = b.colony AND was.turn = b.built_turn
JOIN colony_history now ON now.colony = b.colony AND now.turn = b.built_turn + 1
WHERE b.building = 'automated_factory'

-- Where did the money go, fifty turns at a time?
SELECT turn / 50 * 50 AS since, sum(revenue) AS revenue, sum(upkeep) AS upkeep, sum(bought) AS bought
FROM ledger_history GROUP BY since

-- What was bought, and for how much?
SELECT json_extract(data, '$.item') AS item, count(*) AS times, -sum(json_extract(data, '$.bc')) AS bc
FROM event_log WHERE kind = 'item_bought' GROUP BY item ORDER BY bc DESC

-- Which routes did colonists take?
SELECT origin, destination, count(*) AS sent, sum(outcome = 'lost') AS lost
FROM transit_history GROUP BY origin, destination ORDER BY sent DESC

-- What did the governor order in the first ten turns?
SELECT turn, kind, data FROM order_history WHERE source = 'governor' AND turn <= 10
